/** One page of a sheet, upright, under the boxes and the verdicts of its questions. */
import { useState } from 'preact/hooks';
import { VERDICT_SIGNS } from '../../../../pdf/report/verdicts.js';
import type { PageView, Part, SheetView } from '../../../protocol.js';
import { Boxes, pictureOf, Scan } from '../../parts/scan.js';
import type { BoxClick } from '../../state/values.js';
import { MovePage } from './move-page.js';

/** As a share of the page's width: the size of a verdict beside writing, where no box gives one. */
const SIGN_SHARE = 0.02;

function signPlace({ groups: [boxes], area }: Part & { area: NonNullable<Part['area']> }, page: PageView) {
  if (!boxes) {
    const size = SIGN_SHARE * page.rect.width;
    return { x: area.x + area.width + size, y: area.y + size, 'font-size': size };
  }
  const { rect } = boxes[boxes.length - 1];
  const runsDown = boxes[0].rect.y < rect.y - rect.height;
  const at = runsDown
    ? { x: rect.x + rect.width / 2, y: rect.y + 1.8 * rect.height }
    : { x: rect.x + rect.width + 0.75 * rect.height, y: rect.y + rect.height / 2 };
  return { ...at, 'font-size': 0.8 * rect.height };
}

interface Props {
  sheet: SheetView;
  page: PageView;
  inHand: Part;
  onChoose(part: string): void;
  onClick(part: Part, click: BoxClick): void;
}

export function PagePicture({ sheet, page, inHand, onChoose, onClick }: Props) {
  const [isMoving, setMoving] = useState(false);
  const overlay = (part: Part) => {
    const { id, area, doubt, verdict } = part;
    if (!area || part.page !== page.id) return null;
    return (
      <g key={id}>
        <rect
          class={part === inHand ? 'area in-hand' : 'area'}
          data-area={id}
          {...area}
          onClick={() => onChoose(id)}
        />
        {doubt && <rect class="doubted" {...area} />}
        <text class={doubt ? 'sign' : `sign ${verdict}`} {...signPlace({ ...part, area }, page)}>
          {doubt ? '?' : VERDICT_SIGNS[verdict].text}
        </text>
        <Boxes part={part} value={part.value} onClick={(click) => onClick(part, click)} />
      </g>
    );
  };
  return (
    <>
      {sheet.pageCount > 1 && (
        <div class="heading">
          <h3>
            Page {page.number} of {sheet.pageCount} <span class="muted">· {page.name}</span>
          </h3>
          <button aria-expanded={isMoving} onClick={() => setMoving(!isMoving)}>
            Move this page
          </button>
        </div>
      )}
      {isMoving && <MovePage sheet={sheet} page={page} />}
      <Scan
        src={pictureOf(page.id, 'page')}
        alt={sheet.pageCount > 1 ? `Page ${page.number}` : 'The whole sheet'}
        rect={page.rect}
      >
        {sheet.parts.map(overlay)}
      </Scan>
    </>
  );
}
