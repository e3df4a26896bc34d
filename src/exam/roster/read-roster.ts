import { blaming } from '../../base/errors.js';
import { readTable } from '../../io/table.js';
import { parseRoster } from './parse-roster.js';
import type { Roster } from './roster.js';

/** Reads a CSV or XLSX class list, or the export of Canvas, Moodle, Blackboard or Brightspace. */
export function readRoster(path: string): Promise<{ roster: Roster; warnings: string[] }> {
  return blaming(path, async () => {
    const guesses: string[] = [];
    const onGuess = (encoding: string) =>
      guesses.push(
        `Its encoding is not certain, and was taken for ${encoding}. If names look wrong, save it as UTF-8.`,
      );
    const { roster, warnings } = parseRoster(await readTable(path, { onGuess }));
    return { roster, warnings: [...guesses, ...warnings].map((warning) => `${path}: ${warning}`) };
  });
}
