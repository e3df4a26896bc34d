/** Joins the groups of a field, such as the columns of a student ID, and its handwriting into its value. */
import { groupBy } from '../base/collections.js';
import { roundTo } from '../base/numbers.js';
import { agreement, CONTRADICTION } from '../handwriting/cells/agreement.js';
import { isQuestionBlock, questionNamed } from '../layout/layout.js';
import { roleOf } from '../layout/roles.js';
import type { Handwriting } from './cells/read-cells.js';
import type { Marks } from './fill/read-marks.js';
import type { FieldReading, QuestionReading } from './reading.js';

/** For a field whose marks are clear but break its rules. */
const DOUBTED_CONFIDENCE = 0.3;

function readBoxes(characters: Marks[]): FieldReading {
  const isMarked = ({ labels }: Marks) => labels.length > 0;
  const [first, last] = [characters.findIndex(isMarked), characters.findLastIndex(isMarked)];
  // In a grid of letters an empty column is meant as a space; among digits it is one left out.
  const hasSpaces = characters.every(({ group }) => group.boxes.every((box) => !/\d/.test(box.label)));
  const parts = characters.map(({ group: { block }, labels, doubt }, index) => {
    const place = characters.length > 1 ? `position ${index + 1}: ` : '';
    const isGap = labels.length === 0 && index > first && index < last;
    const empty = (isQuestionBlock(block) ? undefined : block.empty) ?? (isGap ? ' ' : '');
    const fault = labels.length > 1 ? `${labels.join(' and ')} are marked together` : doubt;
    const reason = fault ?? (isGap && !hasSpaces ? 'nothing is marked' : null);
    return { text: labels.join('') || empty, doubt: reason && place + reason };
  });
  return {
    value: parts.map((part) => part.text).join(''),
    doubt: parts.find((part) => part.doubt)?.doubt ?? null,
  };
}

/** Whether a grade rests on the field that these groups belong to. None rests on a name grid, a date or a course number. */
function bearsOnGrade([{ group }]: Marks[]): boolean {
  const role = isQuestionBlock(group.block) ? undefined : roleOf(group.block);
  return role !== undefined && role !== 'name';
}

/**
 * Marks count where there are any, and writing checks them. Where there are none, the writing counts. The cells above
 * a grid that no grade rests on are only a help, and never raise a doubt.
 */
function withWriting(characters: Marks[], { value, doubt, cells }: Handwriting): FieldReading {
  const [boxes, written] = [readBoxes(characters), { value, doubt, cells }];
  const groups = characters.map(({ labels }) => labels.join(''));
  const mayDoubt = characters.length === 0 || bearsOnGrade(characters);
  if (groups.every((labels) => labels === '')) {
    return mayDoubt || doubt === null
      ? { value, doubt: doubt ?? boxes.doubt, written }
      : { ...boxes, written };
  }
  const contradicts = mayDoubt && agreement(cells, boxes.value) < CONTRADICTION;
  const conflict = contradicts ? `${boxes.value} is marked, but the writing reads as ${value}` : null;
  return { value: boxes.value, doubt: boxes.doubt ?? conflict, written, marked: { ...boxes, groups } };
}

/** The fields by name, and apart from them those that are the answers to questions, such as a number. */
export function readFields(
  marks: Marks[],
  handwriting: ReadonlyMap<string, Handwriting | null> = new Map(),
): { fields: Record<string, FieldReading>; answers: QuestionReading[] } {
  const fields: [string, FieldReading][] = [];
  const answers: QuestionReading[] = [];
  const boxes = groupBy(marks, ({ group }) => group.field ?? null);
  for (const name of new Set([...boxes.keys(), ...handwriting.keys()])) {
    const [characters, writing, number] = [boxes.get(name) ?? [], handwriting.get(name), questionNamed(name)];
    const field = writing ? withWriting(characters, writing) : readBoxes(characters);
    if (number === null) {
      fields.push([name, field]);
      continue;
    }
    const ofWriting = writing && !field.marked ? writing.probability : 1;
    const least = Math.min(
      field.doubt ? DOUBTED_CONFIDENCE * ofWriting : ofWriting,
      ...characters.map((each) => each.confidence),
    );
    answers.push({
      number,
      marked: field.value,
      margin: false,
      written: null,
      confidence: roundTo(least, 3),
      doubt: field.doubt,
    });
  }
  return { fields: Object.fromEntries(fields), answers };
}
