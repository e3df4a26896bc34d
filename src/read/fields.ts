/** Joins the groups of a field, such as the columns of a student ID, into its value. */
import { groupBy } from '../base/collections.js';
import { roundTo } from '../base/numbers.js';
import { isQuestionBlock, questionNamed } from '../layout/layout.js';
import type { Marks } from './fill/read-marks.js';
import type { FieldReading, QuestionReading } from './reading.js';

/** For a field whose marks are clear but break its rules. */
const DOUBTED_CONFIDENCE = 0.3;

function readField(characters: Marks[]): FieldReading {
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

/** The fields by name, and apart from them those that are the answers to questions, such as a number of two digits. */
export function readFields(marks: Marks[]): {
  fields: Record<string, FieldReading>;
  answers: QuestionReading[];
} {
  const fields: [string, FieldReading][] = [];
  const answers: QuestionReading[] = [];
  for (const [name, characters] of groupBy(marks, ({ group }) => group.field ?? null)) {
    const [field, number] = [readField(characters), questionNamed(name)];
    if (number === null) {
      fields.push([name, field]);
      continue;
    }
    const least = Math.min(
      field.doubt ? DOUBTED_CONFIDENCE : 1,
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
