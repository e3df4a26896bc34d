/** A picture of the scan with the boxes drawn over it. Both are placed in the layout's units. */
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { Framing } from '../../../layout/framing.js';
import type { RowPicture } from '../../../key/key.js';
import { grow, type Rect } from '../../../vision/geometry.js';
import type { Part } from '../../protocol.js';
import { type BoxClick, chosenBy } from '../state/values.js';

/** In box heights: a frame stands clear of the mark that it shows. */
const FRAME_GAP = 0.13;

export const pictureOf = (sheet: string, part: string) => `pictures/${sheet}/${encodeURIComponent(part)}`;

interface ScanProps {
  src: string;
  alt: string;
  rect: Rect;
  children?: ComponentChildren;
}

export function Scan({ src, alt, rect, children }: ScanProps) {
  const [broken, setBroken] = useState<string>();
  if (broken === src)
    return (
      <p class="notice">The scan cannot be shown. Its copy may have been deleted from the exam's folder.</p>
    );
  return (
    <div class="scan" style={{ '--ratio': rect.width / rect.height }}>
      <img key={src} src={src} alt={alt} onError={() => setBroken(src)} />
      <svg viewBox={`${rect.x} ${rect.y} ${rect.width} ${rect.height}`} aria-hidden="true">
        {children}
      </svg>
    </div>
  );
}

interface BoxesProps {
  part: Part;
  value: string;
  onClick?(click: BoxClick): void;
}

export function Boxes({ part, value, onClick }: BoxesProps) {
  const chosen = chosenBy(part, value);
  return (
    <g data-part={part.id} class={onClick && 'clickable'}>
      {part.groups.flatMap((boxes, group) =>
        boxes.map(({ label, rect }) => (
          <rect
            class={chosen[group]?.includes(label) ? 'box chosen' : 'box'}
            data-label={label}
            {...grow(rect, FRAME_GAP * rect.height)}
            rx={FRAME_GAP * rect.height}
            onClick={({ shiftKey }) => onClick?.({ group, label, withShift: shiftKey })}
          />
        )),
      )}
    </g>
  );
}

const outline = ({ x, y, width, height }: Rect) => `M${x} ${y}h${width}v${height}h${-width}z`;

function Veil({ area, view }: Framing) {
  return <path class="veil" d={outline(view) + outline(area)} />;
}

export function KeyRow({ picture, title }: { picture: RowPicture; title: string }) {
  return (
    <Scan src={`data:image/jpeg;base64,${picture.jpeg}`} alt={`${title} on the scan`} rect={picture.view}>
      <Veil {...picture} />
    </Scan>
  );
}

/** One question or field, enlarged, with its surroundings paler. */
export function Detail({ sheet, ...boxes }: BoxesProps & { sheet: string }) {
  const { id, title, area, view } = boxes.part;
  if (!area || !view) return null;
  return (
    <Scan src={pictureOf(sheet, id)} alt={`${title} on the scan`} rect={view}>
      <Veil area={area} view={view} />
      <Boxes {...boxes} />
    </Scan>
  );
}
