import { boxesSpelling } from '../base/spelling.js';
import { type Group, groupsOf } from '../layout/groups.js';
import type { Layout } from '../layout/layout.js';
import type { Placement } from '../read/placement.js';
import type { QuestionReading, Reading } from '../read/reading.js';
import { COLOURS, labelAt, outlineOf } from '../read/stage-pictures.js';
import { grow } from '../vision/geometry.js';
import type { Homography } from '../vision/homography.js';
import type { Shape } from '../vision/picture.js';

function doubtShapes(group: Group, mapping: Homography): Shape[] {
  const { height } = group.block.box;
  const frame = grow(group.bounds, 0.3 * height, 0.16 * height);
  const after = { x: frame.x + frame.width + 0.45 * height, y: group.boxes[0].centre.y };
  const label = group.field ? [] : [labelAt(mapping, after, '?', COLOURS.red, 1.1 * height)];
  return [outlineOf(mapping, frame, COLOURS.red, 0.09 * height, true), ...label];
}

function questionShapes(group: Group, mapping: Homography, question: QuestionReading): Shape[] {
  const { height } = group.block.box;
  const shapes = (boxesSpelling(group.boxes, question.marked) ?? []).map((box) =>
    outlineOf(mapping, grow(box.rect, 0.08 * height), COLOURS.green, 0.11 * height),
  );
  const area = group.marginArea;
  if (area && question.margin) {
    const at = { x: area.x + 0.1 * area.width, y: area.y + 0.25 * area.height };
    shapes.push(outlineOf(mapping, area, COLOURS.blue, 0.07 * height));
    if (question.written) shapes.push(labelAt(mapping, at, question.written, COLOURS.blue, 0.5 * height));
  }
  return question.doubt ? [...shapes, ...doubtShapes(group, mapping)] : shapes;
}

/** What was read, to draw over the scan: marks ringed, margins framed, and doubts dashed with a question mark. */
export function annotation(layout: Layout, reading: Reading, placement: Placement): Shape[] {
  const questions = new Map(reading.questions.map((question) => [question.number, question]));
  const groups = groupsOf(layout);
  return groups.flatMap((group) => {
    const mapping = placement.groups[group.index];
    const question = questions.get(group.question ?? NaN);
    if (question) return questionShapes(group, mapping, question);
    const field = group.field === undefined ? undefined : reading.fields[group.field];
    if (!field) return [];
    const { height } = group.block.box;
    const isFirst = groups.find((other) => other.field === group.field) === group;
    // Above the boxes is where the student writes the same by hand.
    const below = { x: group.bounds.x + 2 * height, y: group.bounds.y + group.bounds.height + 0.8 * height };
    const value = isFirst ? [labelAt(mapping, below, field.value, COLOURS.blue, height)] : [];
    return field.doubt ? [...value, ...doubtShapes(group, mapping)] : value;
  });
}
