/** Compares the readings of two frames. */
import type { Reading } from '../../../../read/reading.js';

interface Value {
  /** What the boxes or cells say. */
  text: string;
  /** What is written in the margin: null for nothing, and empty for writing that was not read. */
  beside: string | null;
  isSure: boolean;
}

/** Each question by its number, and each field by its name. */
function valuesOf({ questions, fields }: Reading): Map<number | string, Value> {
  const values = new Map<number | string, Value>();
  for (const { number, marked, margin, written, doubt } of questions)
    values.set(number, { text: marked, beside: margin ? (written ?? '') : null, isSure: doubt === null });
  for (const [name, { value, doubt }] of Object.entries(fields))
    values.set(name, { text: value, beside: null, isSure: doubt === null });
  return values;
}

export function doubtsIn(reading: Reading): number {
  return [...valuesOf(reading).values()].filter(({ isSure }) => !isSure).length;
}

/** Whether `other` reads the same wherever `reading` has no doubt. What it doubts goes to a person anyway. */
export function confirms(other: Reading, reading: Reading): boolean {
  const others = valuesOf(other);
  return (
    other.layout === reading.layout &&
    [...valuesOf(reading)].every(
      ([at, { text, beside, isSure }]) =>
        !isSure || (others.get(at)?.text === text && others.get(at)?.beside === beside),
    )
  );
}

/** Whether the two cannot be of one paper: they are of different forms, or each is sure of something else. */
export function contradicts(first: Reading, second: Reading): boolean {
  const seconds = valuesOf(second);
  return (
    first.layout !== second.layout ||
    [...valuesOf(first)].some(([at, { text, isSure }]) => {
      const other = seconds.get(at);
      return isSure && other?.isSure === true && other.text !== text;
    })
  );
}
