import type { Reading } from '../read/reading.js';

/** Lists a reading's doubts on standard error, and returns how many there are. */
export function reportDoubts(
  scan: string,
  { fields, questions }: Pick<Reading, 'fields' | 'questions'>,
): number {
  const doubts = [
    ...Object.entries(fields).map(([name, { doubt }]) => ({ name, doubt })),
    ...questions.map(({ number, doubt }) => ({ name: `question ${number}`, doubt })),
  ].filter(({ doubt }) => doubt !== null);
  for (const { name, doubt } of doubts) console.error(`${scan}: check ${name}: ${doubt}`);
  return doubts.length;
}
