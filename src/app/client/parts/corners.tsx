/** Four handles on a picture, which a person drags or steers with the arrow keys to the corners of the paper. */
import { useRef } from 'preact/hooks';
import type { Point } from '../../../vision/geometry.js';

const NAMES = ['top left', 'top right', 'bottom right', 'bottom left'];
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** As shares of the picture: one press of an arrow, and one with Shift. */
const STEP = { fine: 0.003, coarse: 0.03 };
/** A corner of the paper may be cut off. It can be placed this share of the picture beyond the edge. */
const OVERHANG = 0.1;

interface Props {
  src: string;
  /** The picture's width over its height. */
  ratio: number;
  /** As shares of the picture's width and height. */
  corners: Point[];
  onChange(corners: Point[]): void;
}

export function Corners({ src, ratio, corners, onChange }: Props) {
  const frame = useRef<HTMLDivElement>(null);
  const within = (share: number) => Math.min(1 + OVERHANG, Math.max(-OVERHANG, share));
  const place = (corner: number, { x, y }: Point) =>
    onChange(corners.with(corner, { x: within(x), y: within(y) }));
  const drag = (corner: number) => (event: PointerEvent) => {
    const bounds = frame.current?.getBoundingClientRect();
    if (!bounds || !(event.currentTarget as Element).hasPointerCapture(event.pointerId)) return;
    place(corner, {
      x: (event.clientX - bounds.x) / bounds.width,
      y: (event.clientY - bounds.y) / bounds.height,
    });
  };
  const steer = (corner: number) => (event: KeyboardEvent) => {
    const [way, step] = [ARROWS[event.key], event.shiftKey ? STEP.coarse : STEP.fine];
    if (!way) return;
    event.preventDefault();
    place(corner, { x: corners[corner].x + way.x * step, y: corners[corner].y + way.y * step });
  };
  return (
    <div class="corners" style={{ '--ratio': ratio }}>
      <div class="scan" ref={frame}>
        <img src={src} alt="The refused page" draggable={false} />
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          <polygon points={corners.map(({ x, y }) => `${x},${y}`).join(' ')} />
        </svg>
        {corners.map(({ x, y }, corner) => (
          <button
            class="handle"
            aria-label={`The ${NAMES[corner]} corner`}
            style={{ left: `${100 * x}%`, top: `${100 * y}%` }}
            onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
            onPointerMove={drag(corner)}
            onKeyDown={steer(corner)}
          >
            {corner + 1}
          </button>
        ))}
      </div>
    </div>
  );
}
