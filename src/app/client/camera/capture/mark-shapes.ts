/**
 * Tells two papers with the same answers apart by the shapes of their marks, for when neither bears a name. Between
 * two frames of one paper, each mark is more like itself than like the student's other marks.
 */
import { median } from '../../../../base/numbers.js';
import { questionsOf } from '../../../../layout/groups.js';
import type { PageReading } from '../../../../read/read-page.js';
import { gaussianBlur } from '../../../../vision/blur.js';
import { correlate, createTemplate } from '../../../../vision/correlation.js';
import { grow } from '../../../../vision/geometry.js';
import type { GreyImage } from '../../../../vision/image.js';
import { extractPatch } from '../../../../vision/warp.js';

/** A box is pictured this wide, with this much around it, and is sought this far from its place in the other picture. */
const [BOX_PX, SURROUND_PX, SHIFT_PX] = [20, 6, 3];
const SIDE_PX = BOX_PX + 2 * SURROUND_PX;
const NOISE_PX = 1;
/** With fewer marks, chance would decide. More add nothing. */
const [FEWEST_MARKS, MOST_MARKS] = [6, 40];
/** A mark must be this unlike itself (1 less the correlation), so that marks too neat to differ prove nothing. */
const LEAST_DISSIMILARITY = 0.02;
/** Its dissimilarity to itself over that to another mark: about 1 between two papers, and under 0.6 on one. */
const LEAST_RATIO = 0.8;

/** The picture of the marked box of each question that has one clear mark. */
export type MarkShapes = Map<number, { label: string; picture: GreyImage }>;

export function markShapesOf(frame: GreyImage, { layout, reading, placement }: PageReading): MarkShapes {
  const clear = reading.questions.filter(({ doubt }) => doubt === null);
  const marked = new Map(clear.map(({ number, marked }) => [number, marked]));
  const shapes: MarkShapes = new Map();
  for (const { question, boxes, index } of questionsOf(layout)) {
    const box = boxes.find(({ label }) => label === marked.get(question));
    if (!box || shapes.size === MOST_MARKS) continue;
    const { label, rect } = box;
    const around = grow(rect, (rect.width * SURROUND_PX) / BOX_PX, (rect.height * SURROUND_PX) / BOX_PX);
    const patch = extractPatch(frame, placement.groups[index], around, SIDE_PX, SIDE_PX);
    // A small image shares its buffer with others, all of which would be kept with it.
    const data = gaussianBlur(patch, NOISE_PX).data.slice();
    shapes.set(question, { label, picture: { width: SIDE_PX, height: SIDE_PX, data } });
  }
  return shapes;
}

function dissimilarity(first: GreyImage, second: GreyImage): number {
  const side = SIDE_PX - 2 * SHIFT_PX;
  const inner = createTemplate(
    side,
    side,
    ({ x, y }) => first.data[(Math.floor(y) + SHIFT_PX) * SIDE_PX + Math.floor(x) + SHIFT_PX],
  );
  return 1 - Math.max(...correlate(second, inner).data);
}

/** False where the shapes do not settle it. */
export function areOtherMarks(first: MarkShapes, second: MarkShapes): boolean {
  const [toItself, toAnother]: number[][] = [[], []];
  for (const [question, { label, picture }] of first) {
    const itself = second.get(question);
    // The printed letter shows through a light mark, so the other mark is one over the same letter.
    const another = [...second.values()].find((mark) => mark !== itself && mark.label === label);
    if (!itself || !another) continue;
    toItself.push(dissimilarity(picture, itself.picture));
    toAnother.push(dissimilarity(picture, another.picture));
  }
  return (
    toItself.length >= FEWEST_MARKS &&
    median(toItself) > Math.max(LEAST_DISSIMILARITY, LEAST_RATIO * median(toAnother))
  );
}
