/** How a part looks on the picture: its boxes, with the labels and numbers that the layout gives them. */
import { type Block, isQuestionBlock } from '../../../layout/layout.js';
import { centreOf, type Rect, unionOf } from '../../../vision/geometry.js';
import { directionOf, runsAcross } from '../../forms/edit/direction.js';
import { numbersOf, type Part, rectsOfPart } from '../../forms/edit/parts.js';
import { BoxOutline } from './picture.js';
import type { Selection } from './state/editor.js';

/** Text is as high as this share of a box. */
const TEXT_SHARE = 0.8;

function Lettering({ block, groups }: { block: Block; groups: Rect[][] }) {
  const size = TEXT_SHARE * Math.min(block.box.width, block.box.height);
  const isAcross = runsAcross(directionOf(block));
  return (
    <g font-size={size}>
      {groups[0].map((rect, choice) => (
        <text {...centreOf(rect)}>{block.labels[choice]}</text>
      ))}
      {isQuestionBlock(block) &&
        numbersOf(block).map((number, group) => {
          // The printed number is usually before the boxes, and must stay in sight for comparison.
          const { x, y, width, height } = unionOf(groups[group]);
          const place = isAcross
            ? { x: x + width + 0.2 * size, y: y + height / 2, class: 'after' }
            : { x: x + width / 2, y: y + height + 0.7 * size };
          return <text {...place}>{number}</text>;
        })}
    </g>
  );
}

/** The places of each question's printed number and margin. */
function Surroundings({ block, groups }: { block: Block; groups: Rect[][] }) {
  const areas = isQuestionBlock(block) ? [block.number, block.margin].flatMap((area) => area ?? []) : [];
  return (
    <>
      {groups.flatMap(([first]) => {
        const { x, y } = centreOf(first);
        return areas.map((area) => <rect class="surrounding" {...area} x={x + area.x} y={y + area.y} />);
      })}
    </>
  );
}

/** `selection` is given only for the selected part. */
export function PartDrawing({ part, selection }: { part: Part; selection?: Selection }) {
  const groups = rectsOfPart(part);
  const block = part.kind === 'block' ? part.block : undefined;
  const isPicked = (group: number, choice: number) =>
    !('area' in part) &&
    (selection?.level === 'choice' || group === selection?.group) &&
    (selection?.level === 'group' || choice === selection?.choice);
  return (
    <g class={block && isQuestionBlock(block) ? 'questions' : part.kind}>
      {groups.flatMap((rects, group) =>
        rects.map((rect, choice) => (
          <BoxOutline
            rect={rect}
            round={(block?.boxes?.[choice] ?? block?.box)?.shape === 'round'}
            kind={isPicked(group, choice) ? 'picked' : undefined}
          />
        )),
      )}
      {block && selection && <Surroundings block={block} groups={groups} />}
      {block && <Lettering block={block} groups={groups} />}
    </g>
  );
}
