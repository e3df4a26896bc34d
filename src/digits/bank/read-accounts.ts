/** Reads the Bank OCR kata's text: entries of three rows, 27 characters wide, with a blank line after each. */
import { InputError } from '../../base/errors.js';
import { type Account, accountOf } from './account.js';

const DIGITS = 9;
const ROWS = 3;
const WIDTH = 3 * DIGITS;
/** Room for trailing spaces, while a file with no line ends cannot fill the memory. */
const LONGEST_LINE = 4096;

const REMEDY = `An entry is ${ROWS} rows of ${WIDTH} spaces, "_" and "|", and then a blank line.`;

/** Takes lines one at a time, and holds no more than one entry. */
class EntryReader {
  private lineNumber = 0;
  private rows: string[] = [];
  private blankLines = 0;
  private needsBlank = false;

  /** The drawings of the entry that this line completes, if it does. */
  take(text: string): number[] | null {
    this.lineNumber++;
    const line = text.trimEnd();
    if (line === '') {
      if (this.rows.length > 0) throw this.malformed('is blank, in the middle of an entry');
      this.blankLines++;
      return null;
    }
    this.check(line);
    if (this.rows.length === 0) this.begin(line);
    if (this.rows.push(line) < ROWS) return null;
    const drawings = drawingsOf(this.rows);
    [this.rows, this.blankLines, this.needsBlank] = [[], 0, true];
    return drawings;
  }

  /** Refuses the start of a line that is too long already. */
  expect(start: string): void {
    if (start.length > LONGEST_LINE) this.take(start.padEnd(start.length + 1, '_'));
  }

  end(): void {
    if (this.rows.length > 0) throw this.malformed('ends the file in the middle of an entry');
  }

  /** The top row of 1s and 4s is blank. It has no upright strokes, and a digit's other rows nearly always do. */
  private begin(line: string): void {
    const spareBlanks = this.blankLines - Number(this.needsBlank);
    if (spareBlanks < 0) throw this.malformed('should be blank, to end the entry above it');
    if (!line.includes('|')) return;
    if (spareBlanks === 0)
      throw this.malformed('has a "|" in the top row of an entry, so a row may be missing');
    this.rows.push('');
  }

  private check(line: string): void {
    if (line.length > WIDTH) throw this.malformed(`is longer than ${WIDTH} characters`);
    if (/^(?:[ |][ _][ |])*(?:\||[ |]_)?$/.test(line)) return;
    const column = [...line].findIndex((character, at) => character !== ' ' && character !== '|_|'[at % 3]);
    throw this.malformed(`has ${JSON.stringify(line[column])} in column ${column + 1}, where it cannot be`);
  }

  private malformed(problem: string): InputError {
    return new InputError(`Line ${this.lineNumber} ${problem}.`, REMEDY);
  }
}

/** Nine bits for each digit, row after row. */
function drawingsOf(rows: string[]): number[] {
  const drawings = new Array<number>(DIGITS).fill(0);
  for (const row of rows) {
    for (let column = 0; column < WIDTH; column++) {
      const place = (column / 3) | 0;
      drawings[place] = (drawings[place] << 1) | Number(column < row.length && row[column] !== ' ');
    }
  }
  return drawings;
}

/** The accounts of a text that comes in pieces of any size, in constant memory. A malformed entry throws. */
export async function* readAccounts(
  text: AsyncIterable<string> | Iterable<string>,
  { repair = false } = {},
): AsyncGenerator<Account> {
  const reader = new EntryReader();
  let rest = '';
  for await (const piece of text) {
    // A CR at the end of a piece waits, since its LF may come in the next.
    const lines = (rest + piece).split(/\r?\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    for (const line of lines) {
      const drawings = reader.take(line);
      if (drawings) yield accountOf(drawings, repair);
    }
    reader.expect(rest);
  }
  const last = rest === '' ? null : reader.take(rest);
  if (last) yield accountOf(last, repair);
  reader.end();
}
