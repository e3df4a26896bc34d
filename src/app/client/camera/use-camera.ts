import { useEffect, useState } from 'preact/hooks';

/** Preferred, and not required. More pixels than these read no better, and are slower. */
const WANTED = { width: { ideal: 1920 }, height: { ideal: 1440 } };

const FAILURES: Record<string, string> = {
  NotAllowedError:
    'The browser may not use the camera. Allow it in the settings of this site, and start again.',
  NotFoundError: 'No camera was found. Connect one, or add photos instead.',
  NotReadableError: 'The camera is busy. Close any other program that uses it, and start again.',
};
const UNSUPPORTED = 'This browser cannot read from a camera. Update it, or add photos instead.';
const LOST = 'The camera has stopped. Start it again.';

export interface Camera {
  stream?: MediaStream;
  /** All the cameras that there are. A browser names them only once one is in use. */
  devices: MediaDeviceInfo[];
  failure?: string;
  isOn: boolean;
  /** Without an ID it takes the usual camera, which on a phone is the one at the back. */
  start(deviceId?: string): void;
  stop(): void;
}

async function open(deviceId?: string): Promise<MediaStream> {
  if (!navigator.mediaDevices || !('requestVideoFrameCallback' in HTMLVideoElement.prototype))
    throw new Error(UNSUPPORTED);
  const which = deviceId ? { deviceId: { exact: deviceId } } : { facingMode: 'environment' };
  return navigator.mediaDevices.getUserMedia({ video: { ...WANTED, ...which } }).catch((error: Error) => {
    throw new Error(FAILURES[error.name] ?? `The camera did not start (${error.message}).`);
  });
}

/** A camera that is on from `start` until `stop`, or until the view is left. */
export function useCamera(): Camera {
  const [request, setRequest] = useState<{ deviceId?: string } | null>(null);
  const [state, setState] = useState<Pick<Camera, 'stream' | 'devices' | 'failure'>>({ devices: [] });
  useEffect(() => {
    if (!request) return undefined;
    let isWanted = true;
    const fail = (failure: string) => {
      if (!isWanted) return;
      setRequest(null);
      setState({ devices: [], failure });
    };
    setState({ devices: [] });
    const opening = open(request.deviceId);
    // Nobody touches a phone while it scans, so its screen would go dark.
    const awake = navigator.wakeLock?.request().catch(() => undefined);
    opening
      .then(async (stream) => {
        stream.getVideoTracks()[0].addEventListener('ended', () => fail(LOST));
        const devices = (await navigator.mediaDevices.enumerateDevices()).filter(
          ({ kind }) => kind === 'videoinput',
        );
        if (isWanted) setState({ stream, devices });
      })
      .catch((error: Error) => fail(error.message));
    return () => {
      isWanted = false;
      void awake?.then((lock) => lock?.release());
      opening.then((stream) => stream.getTracks().forEach((track) => track.stop())).catch(() => {});
    };
  }, [request]);
  return {
    ...state,
    stream: request ? state.stream : undefined,
    isOn: request !== null,
    start: (deviceId) => setRequest({ deviceId }),
    stop: () => setRequest(null),
  };
}
