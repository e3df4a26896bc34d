import type { Random } from '../../base/random.js';
import type { Box } from '../../layout/groups.js';
import { boundsOf, type Rect } from '../../vision/geometry.js';
import { chain, type Homography, rotation, scaling, translation } from '../../vision/homography.js';
import type { ColourImage, GreyImage } from '../../vision/image.js';
import { drawStrokes } from './ink.js';
import { wordStrokes } from './letters.js';
import { markStrokes } from './marks.js';
import type { Student } from './student.js';

/** One group of boxes on an image, ready to be painted. */
export interface Canvas {
  image: GreyImage | ColourImage;
  /** From the layout's units to pixels, near this group. */
  toImage: Homography;
  round: boolean;
  random: Random;
}

export function paintMark({ image, toImage, round, random }: Canvas, box: Box, student: Student): void {
  const strokes = markStrokes(student, box.label, round, random).map((stroke) =>
    stroke.map(({ x, y }) => ({ x: student.size * x, y: student.size * y })),
  );
  const miss = () => random.normal(0, 0.5 * student.sloppiness);
  const toBox = [
    rotation(random.normal(0, 0.06)),
    scaling(random.between(0.88, 1.04)),
    translation(miss(), miss()),
    scaling(box.rect.width, box.rect.height),
    translation(box.centre.x, box.centre.y),
  ].reduce(chain);
  const pressure = random.between(0.88, 1.08);
  const [red, green, blue] = student.pen.darkness.map((share) => share * pressure);
  const pen = { ...student.pen, darkness: [red, green, blue] as const };
  for (const stroke of strokes) drawStrokes(image, [stroke], chain(toBox, toImage), pen, random);
}

/** Strikes a box out with an X that reaches well beyond it. */
export function paintStrike(canvas: Canvas, box: Box, student: Student): void {
  const size = canvas.random.between(1.55, 2);
  paintMark(canvas, box, {
    ...student,
    style: 'cross',
    doodle: undefined,
    pen: student.writingPen,
    size,
    sloppiness: 0.03,
  });
}

/** Writes letters in a margin, mostly towards the printed number, as students do. */
export function paintWriting(canvas: Canvas, letters: string[], area: Rect, student: Student): void {
  const { image, toImage, random } = canvas;
  const strokes = wordStrokes(letters, random);
  const word = boundsOf(strokes.flat());
  const size = Math.min(
    (random.between(0.55, 0.88) * area.height) / word.height,
    (0.8 * area.width) / word.width,
  );
  const x = area.x + (area.width - size * word.width) * random.between(0.45, 0.92);
  const y = area.y + (area.height - size * word.height) * random.between(0.2, 0.8);
  const toMargin = [translation(-word.x, -word.y), scaling(size), translation(x, y)].reduce(chain);
  // A box is about three quarters of a margin's height.
  const pen = { ...student.writingPen, width: (student.writingPen.width * 0.75 * area.height) / size };
  drawStrokes(image, strokes, chain(toMargin, toImage), pen, random);
}
