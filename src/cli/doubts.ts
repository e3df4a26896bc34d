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

/** Says on standard error if an image holds several sheets. That counts as a doubt, so it returns 1 if so, and else 0. */
export function reportSheets(scan: string, count: number): number {
  if (count === 1) return 0;
  console.error(
    `${scan}: there are ${count === 2 ? 'two' : count} sheets in this image, and these are the answers of only one: the first from the top left that could be read. \`grade exam\` grades them all.`,
  );
  return 1;
}
