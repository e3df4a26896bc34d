import type { ComponentChildren } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import type { CameraView } from '../../camera/protocol.js';
import './camera.css';
import { liveReader } from './live-reader.js';
import { ScanResults } from './scan-results.js';
import { send } from './sent-scans.js';
import { allowSounds } from './sounds.js';
import { type Camera, useCamera } from './use-camera.js';
import { Viewfinder } from './viewfinder.js';

/** With `capture`, a phone opens its own camera instead of its pictures. */
function PhotoButton({ capture, children }: { capture?: 'environment'; children: string }) {
  return (
    <label class="button">
      {children}
      <input
        type="file"
        accept="image/*"
        capture={capture}
        multiple={!capture}
        onClick={allowSounds}
        onChange={({ currentTarget: input }) => {
          for (const file of input.files ?? []) send(file);
          input.value = '';
        }}
      />
    </label>
  );
}

function CameraChoice({ camera: { devices, stream, start } }: { camera: Camera }) {
  if (!stream || devices.length < 2) return null;
  return (
    <select
      aria-label="Camera"
      value={stream.getVideoTracks()[0].getSettings().deviceId}
      onChange={({ currentTarget }) => start(currentTarget.value)}
    >
      {devices.map(({ deviceId, label }, place) => (
        <option value={deviceId}>{label || `Camera ${place + 1}`}</option>
      ))}
    </select>
  );
}

interface ScannerProps {
  view: CameraView;
  onPhone: boolean;
  /** Shown below the results. */
  children?: ComponentChildren;
}

/** The live camera and its results, on the computer and on a phone alike. */
export function Scanner({ view, onPhone, children }: ScannerProps) {
  const camera = useCamera();
  useLayoutEffect(() => liveReader.useLayout(view.layout), [view.layout]);
  const toggle = () => {
    allowSounds();
    if (camera.isOn) camera.stop();
    else camera.start();
  };
  return (
    <div class="scanner">
      <section class="card" aria-label="Camera">
        {camera.stream ? (
          <Viewfinder stream={camera.stream} />
        ) : (
          <h2>
            Scan with a camera
            <small>Show one sheet at a time, as large as fits. When you hear the sound, show the next.</small>
          </h2>
        )}
        {camera.failure && (
          <p class="notice" role="alert">
            {camera.failure}
          </p>
        )}
        <div class="actions">
          <button class={camera.isOn ? '' : 'primary'} onClick={toggle}>
            {camera.isOn ? 'Stop' : 'Start the camera'}
          </button>
          {camera.stream && <button onClick={() => liveReader.takeAnyway()}>Take it anyway</button>}
          <CameraChoice camera={camera} />
          {!camera.isOn && onPhone && <PhotoButton capture="environment">Take a photo</PhotoButton>}
          {!camera.isOn && <PhotoButton>Add photos</PhotoButton>}
        </div>
      </section>
      <div class="column">
        <ScanResults linked={!onPhone} />
        {children}
      </div>
    </div>
  );
}
