import { useEffect, useRef, useState } from 'preact/hooks';
import { HINTS } from './capture/hints.js';
import { liveReader } from './live-reader.js';
import type { FrameReply } from './messages.js';
import { sentScans } from './sent-scans.js';

/** What to say over the picture, and whether it is good news. */
function captionOf(status?: FrameReply): { text: string; tone: 'plain' | 'good' | 'bad' } {
  if (!status) return { text: 'Starting…', tone: 'plain' };
  if (status.state === 'failed')
    return { text: `The picture could not be read. ${status.problem}`, tone: 'bad' };
  if (status.state === 'waiting')
    return {
      text: HINTS[status.hint],
      tone: status.hint === 'no-sheet' || status.hint === 'moving' ? 'plain' : 'bad',
    };
  const scan = sentScans.find(({ number }) => number === status.number);
  const [outcome] = scan?.outcomes ?? [];
  if (scan?.failure)
    return { text: 'This sheet is not saved yet. Send it again from the list.', tone: 'bad' };
  if (outcome?.status === 'refused')
    return { text: 'This sheet was refused. The list says why.', tone: 'bad' };
  if (!outcome || scan === sentScans[0]) return { text: 'Taken. Show the next sheet.', tone: 'good' };
  return { text: `Already taken: ${outcome.owner}.`, tone: 'good' };
}

/** The camera's picture, with the sheet's outline and what to do next. */
export function Viewfinder({ stream }: { stream: MediaStream }) {
  const video = useRef<HTMLVideoElement>(null);
  const [shape, setShape] = useState(16 / 9);
  useEffect(() => {
    if (!video.current) return undefined;
    video.current.srcObject = stream;
    return liveReader.watch(video.current);
  }, [stream]);
  const { status } = liveReader;
  const { text, tone } = captionOf(status);
  return (
    <div class={`viewfinder ${tone}`}>
      <div class="picture" style={{ '--shape': shape }}>
        <video
          ref={video}
          aria-label="What the camera sees"
          autoplay
          muted
          playsInline
          onResize={({ currentTarget: { videoWidth, videoHeight } }) =>
            videoHeight && setShape(videoWidth / videoHeight)
          }
        />
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          {status?.outline && <polygon points={status.outline.map(({ x, y }) => `${x},${y}`).join(' ')} />}
        </svg>
      </div>
      <p aria-live="polite">{text}</p>
    </div>
  );
}
