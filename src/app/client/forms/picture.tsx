/** A picture that can be enlarged and scrolled, with things placed on it in the units of `size`. */
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Layout, Pair } from '../../../layout/layout.js';
import type { Point, Rect } from '../../../vision/geometry.js';
import './picture.css';
import { editor, update } from './state/editor.js';

type Size = Layout['page'];

const ZOOMS = [1, 1.5, 2, 3, 4, 6, 8];
/** A press that moves less than this is a click. */
const DRAG_PX = 4;

export const ARROWS: Record<string, Pair | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** How far a press of an arrow key moves: a quarter of a millimetre on A4, or twenty times that with Ctrl or Alt. */
export function keyStep({ ctrlKey, altKey }: KeyboardEvent, { width, height }: Size): number {
  return ((ctrlKey || altKey ? 20 : 1) * Math.max(width, height)) / 1200;
}

/** The style that puts an element over a rectangle of the picture. */
export function over({ x, y, width = 0, height = 0 }: Point & Partial<Size>, size: Size) {
  const share = (length: number, whole: number) => `${(100 * length) / whole}%`;
  const place = { left: share(x, size.width), top: share(y, size.height) };
  return width > 0
    ? { ...place, width: share(width, size.width), height: share(height, size.height) }
    : place;
}

/** Where a pointer is on the picture that holds `element`. */
export function pointAt({ clientX, clientY }: MouseEvent, element: Element, size: Size): Point {
  const paper = (element.closest('.form-paper') ?? element).getBoundingClientRect();
  return {
    x: ((clientX - paper.x) * size.width) / paper.width,
    y: ((clientY - paper.y) * size.height) / paper.height,
  };
}

export interface Dragging {
  move(from: Point, to: Point): void;
  /** Called only if the pointer has moved. */
  drop?(from: Point, to: Point): void;
  /** Called last, also when the browser takes the gesture for scrolling. */
  end?(): void;
}

/** Follows a mouse, finger or pen from the press that `start` is, until it is lifted. */
export function drag(start: PointerEvent, size: Size, { move, drop, end }: Dragging): void {
  if (start.button !== 0 || !start.isPrimary) return;
  start.stopPropagation();
  const paper = (start.currentTarget as Element).closest('.form-paper') as Element;
  const from = pointAt(start, paper, size);
  const listening = new AbortController();
  let hasMoved = false;
  const on = (type: 'pointermove' | 'pointerup' | 'pointercancel', listener: (event: PointerEvent) => void) =>
    addEventListener(type, (event) => event.pointerId === start.pointerId && listener(event), listening);
  const finish = () => {
    listening.abort();
    end?.();
  };
  on('pointermove', (event) => {
    hasMoved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) >= DRAG_PX;
    if (hasMoved) move(from, pointAt(event, paper, size));
  });
  on('pointerup', (event) => {
    if (hasMoved) drop?.(from, pointAt(event, paper, size));
    finish();
  });
  on('pointercancel', finish);
}

export function Zoom() {
  const place = ZOOMS.indexOf(editor.zoom);
  const button = (label: string, sign: string, zoom?: number) => (
    <button aria-label={label} aria-disabled={!zoom} onClick={() => zoom && update({ zoom })}>
      {sign}
    </button>
  );
  return (
    <>
      {button('Zoom out', '−', ZOOMS[place - 1])}
      {button('Zoom in', '+', ZOOMS[place + 1])}
    </>
  );
}

interface PictureProps {
  src: string;
  alt: string;
  size: Size;
  /** SVG elements. */
  drawing: ComponentChildren;
  /** HTML elements, placed with `over`. */
  children?: ComponentChildren;
  /** Whether all of it shows at first, and not only its whole width. */
  whole?: boolean;
  /** What stays in the middle of the view when it is enlarged. */
  focus?: Rect;
}

export function Picture({ src, alt, size, drawing, children, whole, focus }: PictureProps) {
  const frame = useRef<HTMLDivElement>(null);
  const middle = useRef({ x: 0.5, y: 0 });
  const remember = ({
    scrollLeft,
    scrollTop,
    clientWidth,
    clientHeight,
    scrollWidth,
    scrollHeight,
  }: Element) => {
    middle.current = {
      x: (scrollLeft + clientWidth / 2) / scrollWidth,
      y: (scrollTop + clientHeight / 2) / scrollHeight,
    };
  };
  useLayoutEffect(() => {
    const view = frame.current;
    const { x, y } = focus
      ? { x: (focus.x + focus.width / 2) / size.width, y: (focus.y + focus.height / 2) / size.height }
      : middle.current;
    view?.scrollTo(
      x * view.scrollWidth - view.clientWidth / 2,
      y * view.scrollHeight - view.clientHeight / 2,
    );
  }, [editor.zoom]);
  return (
    <div
      class="form-frame"
      ref={frame}
      role="group"
      aria-label={alt}
      tabIndex={0}
      onScroll={({ currentTarget }) => remember(currentTarget)}
    >
      <div
        class={whole ? 'form-paper whole' : 'form-paper'}
        style={{ '--ratio': size.width / size.height, '--zoom': editor.zoom }}
      >
        <img key={src} src={src} alt="" draggable={false} />
        <svg viewBox={`0 0 ${size.width} ${size.height}`} preserveAspectRatio="none" aria-hidden="true">
          {drawing}
        </svg>
        {children}
      </div>
    </div>
  );
}

/** One box, as an outline. */
export function BoxOutline({ rect, round, kind }: { rect: Rect; round: boolean; kind?: string }) {
  return <rect class={kind} {...rect} rx={round ? rect.width / 2 : 0} ry={round ? rect.height / 2 : 0} />;
}
