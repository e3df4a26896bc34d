/** What the stages that read boxes and margins show under `--steps`. */
import { questionsOf } from '../layout/groups.js';
import type { Layout } from '../layout/layout.js';
import { grow } from '../vision/geometry.js';
import type { GreyImage } from '../vision/image.js';
import type { Picture } from '../vision/picture.js';
import type { Marks } from './fill/read-marks.js';
import type { Placement } from './placement.js';
import { COLOURS, labelAt, outlineOf } from './stage-pictures.js';

/** Marked boxes are ringed, and each group's confidence stands after it. */
export function marksPicture(image: GreyImage, placement: Placement, marks: Marks[]): Picture {
  const shapes = marks.flatMap(({ group, labels, confidence, doubt }) => {
    const mapping = placement.groups[group.index];
    const { height } = group.block.box;
    const colour = doubt ? COLOURS.red : COLOURS.green;
    const after = { x: group.bounds.x + group.bounds.width + height, y: group.boxes[0].centre.y };
    return [
      ...group.boxes
        .filter((box) => labels.includes(box.label))
        .map((box) => outlineOf(mapping, grow(box.rect, 0.08 * height), colour, 0.1 * height)),
      ...(group.field ? [] : [labelAt(mapping, after, confidence.toFixed(2), colour, 0.5 * height)]),
    ];
  });
  return { image, shapes };
}

/** Margins with writing are drawn solid and the others dashed. */
export function marginsPicture(
  image: GreyImage,
  layout: Layout,
  placement: Placement,
  margins: ReadonlyMap<number, { margin: boolean }>,
): Picture {
  const shapes = questionsOf(layout).flatMap(({ question, index, marginArea }) => {
    if (!marginArea) return [];
    const written = margins.get(question)?.margin;
    const weight = (written ? 0.08 : 0.015) * marginArea.height;
    return [outlineOf(placement.groups[index], marginArea, COLOURS.blue, weight, !written)];
  });
  return { image, shapes };
}
