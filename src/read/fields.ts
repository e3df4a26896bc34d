/** Joins the groups of a field, such as the columns of a student ID, into its value. */
import type { Marks } from './fill/read-marks.js';
import type { FieldReading } from './reading.js';

function readField(characters: Marks[]): FieldReading {
  const filled = characters.flatMap(({ labels }, index) => (labels.length > 0 ? [index] : []));
  const isGap = (index: number) =>
    characters[index].labels.length === 0 && index > filled[0] && index < filled[filled.length - 1];
  // In a grid of letters an empty column is a space; among digits it is one left out.
  const hasSpaces = characters.every(({ group }) => group.boxes.every((box) => !/\d/.test(box.label)));
  const doubts = characters.flatMap(({ labels, doubt }, index) => {
    const place = characters.length > 1 ? `position ${index + 1}: ` : '';
    if (labels.length > 1) return [`${place}${labels.join(' and ')} are marked together`];
    if (doubt) return [place + doubt];
    return isGap(index) && !hasSpaces ? [`${place}nothing is marked`] : [];
  });
  const value = characters
    .map(({ labels }, index) => (hasSpaces && isGap(index) ? ' ' : labels.join('')))
    .join('');
  return { value, doubt: doubts.at(0) ?? null };
}

export function readFields(marks: Marks[]): Record<string, FieldReading> {
  const names = new Set(marks.flatMap(({ group }) => group.field ?? []));
  return Object.fromEntries(
    [...names].map((name) => [name, readField(marks.filter(({ group }) => group.field === name))]),
  );
}
