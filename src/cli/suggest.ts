import { existsSync } from 'node:fs';
import { InputError } from '../base/errors.js';

/** With more, any short word would pass for a command of four letters. */
const MOST_SLIPS = 2;

/** The fewest letters to add, drop, change or swap to turn one word into the other. */
function typingSlips(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      rows[i][j] = Math.min(
        changed,
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** A first word that is no command is taken for a scan. If there is no such file either, say so. */
export function rejectMistypedCommand(word: string | undefined, commands: string[]): void {
  if (word === undefined || commands.includes(word) || !/^[a-z]{2,12}$/i.test(word) || existsSync(word))
    return;
  const slips = (command: string) => typingSlips(word.toLowerCase(), command);
  const [nearest] = commands.toSorted((a, b) => slips(a) - slips(b));
  const remedy =
    slips(nearest) <= MOST_SLIPS
      ? `Did you mean "${nearest}"?`
      : 'Run "grade SCAN" to read a sheet, or "grade --help".';
  throw new InputError('There is no such command or file.', remedy, word);
}
