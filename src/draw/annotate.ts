import { groupBy } from '../base/collections.js';
import { boxesSpelling } from '../base/spelling.js';
import { cellsOfRow } from '../layout/cells.js';
import { type Group, groupsOf } from '../layout/groups.js';
import { type CellRow, type Layout, questionNamed } from '../layout/layout.js';
import { mappingNear } from '../read/cells/place-cells.js';
import type { Placement } from '../read/placement.js';
import type { FieldReading, QuestionReading, Reading } from '../read/reading.js';
import { COLOURS, labelAt, outlineOf } from '../read/stage-pictures.js';
import { centreOf, grow, unionOf } from '../vision/geometry.js';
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

/** A field's reading, which is among the questions if the field is an answer. */
function fieldOf({ fields, questions }: Reading, name: string): FieldReading | undefined {
  const number = questionNamed(name);
  if (number === null) return fields[name];
  const question = questions.find((each) => each.number === number);
  return question && { value: question.marked, doubt: question.doubt };
}

/** The value of a field stands under its first group. Above the boxes is where the student writes the same by hand. */
function fieldShapes(group: Group, mapping: Homography, field: FieldReading, isFirst: boolean): Shape[] {
  const { height } = group.block.box;
  const below = { x: group.bounds.x + 2 * height, y: group.bounds.y + group.bounds.height + 0.8 * height };
  const value = isFirst ? [labelAt(mapping, below, field.value, COLOURS.blue, height)] : [];
  return field.doubt ? [...value, ...doubtShapes(group, mapping)] : value;
}

/** A field that is only written: its value above its first cells, and a dashed frame if it has a doubt. */
function writingShapes(layout: Layout, placement: Placement, rows: CellRow[], field: FieldReading): Shape[] {
  const bounds = unionOf(rows.flatMap(cellsOfRow).map(({ rect }) => rect));
  const [mapping, { height }] = [mappingNear(layout, placement, bounds), rows[0].cell];
  const above = { x: centreOf(bounds).x, y: bounds.y - 0.2 * height };
  const value = field.value === '' ? [] : [labelAt(mapping, above, field.value, COLOURS.blue, 0.4 * height)];
  const frame = outlineOf(mapping, grow(bounds, 0.08 * height), COLOURS.red, 0.04 * height, true);
  return field.doubt ? [...value, frame] : value;
}

/** What was read, to draw over the scan: marks ringed, margins framed, and doubts dashed with a question mark. */
export function annotation(layout: Layout, reading: Reading, placement: Placement): Shape[] {
  const questions = new Map(reading.questions.map((question) => [question.number, question]));
  const groups = groupsOf(layout);
  const bubbled = groupBy(groups, ({ field }) => field ?? null);
  const ofBoxes = groups.flatMap((group) => {
    const mapping = placement.groups[group.index];
    const question = questions.get(group.question ?? NaN);
    if (question) return questionShapes(group, mapping, question);
    if (group.field === undefined) return [];
    const field = fieldOf(reading, group.field);
    return field ? fieldShapes(group, mapping, field, bubbled.get(group.field)?.[0] === group) : [];
  });
  const ofCells = [...groupBy(layout.cells ?? [], ({ field }) => field)].flatMap(([name, rows]) => {
    const field = bubbled.has(name) ? undefined : fieldOf(reading, name);
    return field ? writingShapes(layout, placement, rows, field) : [];
  });
  return [...ofBoxes, ...ofCells];
}
