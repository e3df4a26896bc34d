/** One question of a Markdown quiz, from its entries. */
import type { AcceptedNumber, Answer, QuestionContent } from '../bank.js';
import type { OpenPicture } from '../files/pictures.js';
import { Mistake, unsupportedKind } from '../problems.js';
import { parseText } from '../text/parse-text.js';
import { numberBetween, numberWithin, parseNumber } from './answers.js';
import { type Entry, textOfEntry } from './markdown-entries.js';

/** `5`, `1.41 +- 0.01`, `200 +- 5%` or `[1.25, 1.26]`. */
function readNumber(entry: Entry): AcceptedNumber {
  const text = textOfEntry(entry);
  try {
    const [, min, max] = /^\[([^,;]+)[,;]([^,;]+)\]$/.exec(text) ?? [];
    if (min !== undefined) return numberBetween(parseNumber(min), parseNumber(max));
    const [written, ...margins] = text.split(/\+\/?-|±/);
    const [value, margin] = [parseNumber(written), margins.join('±').trim() || '0'];
    return numberWithin(
      value,
      margin.endsWith('%') ? (value * parseNumber(margin.slice(0, -1))) / 100 : parseNumber(margin),
    );
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    throw new Mistake(`${error.message} An answer looks like 5, 1.41 +- 0.01 or [1.2, 1.3].`, entry.line);
  }
}

/** A choice such as `1984.`, `- 5` or `> 7` is those characters, not an empty list or a quotation. */
function oneLine(text: string): string {
  if (text.includes('\n')) return text;
  return text
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2')
    .replace(/^([-+*#](?=\s|$)|>|[-_*](?=[-_*]{2,}$))/, '\\$1');
}

function readAnswer(answers: Entry[], openPicture: OpenPicture): Answer {
  if (answers.length === 0)
    throw new Mistake(
      'It has no answer. Add choices such as "a)" and "*b)", a number such as "= 5", or "____" for a written answer.',
    );
  const { kind } = answers[0];
  const other = answers.find((answer) => answer.kind !== kind);
  if (other)
    throw new Mistake('It has answers of two kinds. Indent the lines that belong to its text.', other.line);
  if (kind === 'essay') return { kind: 'written', lines: answers.length > 1 ? answers.length : undefined };
  if (kind === 'number') return { kind: 'number', accepted: answers.map(readNumber) };
  if (kind === 'upload' || kind === 'shortAnswer')
    throw unsupportedKind(kind === 'upload' ? 'file upload' : 'short answer');
  const isRight = ({ marker }: Entry) => (kind === 'tick' ? /[*xX]/.test(marker) : marker.startsWith('*'));
  const rightCount = answers.filter(isRight).length;
  if (rightCount === 0)
    throw new Mistake(
      `No choice is marked as right. Write the right one like "${kind === 'tick' ? '[*]' : '*b)'}".`,
    );
  if (answers.length < 2) throw new Mistake('It has only one choice.');
  const choices = answers.map((answer) => ({
    text: parseText(oneLine(textOfEntry(answer)), 'markdown', openPicture),
    share: Number(isRight(answer)),
  }));
  return { kind: 'choice', choices, multiple: kind === 'tick' || rightCount > 1 };
}

/** @param parts The entries that follow the question's own: its answers and its feedback, which is not printed. */
export function readMarkdownQuestion(
  question: Entry,
  parts: Entry[],
  openPicture: OpenPicture,
): QuestionContent {
  const answer = readAnswer(
    parts.filter((part) => part.kind !== 'feedback'),
    openPicture,
  );
  return { stem: parseText(oneLine(textOfEntry(question)), 'markdown', openPicture), answer };
}
