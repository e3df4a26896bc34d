/** Keys whose answers do not simply follow their numbers. Each is restated as lines such as `6 AC`. */
import { counted } from '../../phrases.js';
import { isChoiceAnswer, isOneLetter, isRun, wordsOfRun } from './answer-words.js';
import { labelAt, questionIn } from './question-label.js';
import { type Line, quoted, skippedNotes } from './typed-question.js';
import { ANSWER } from './words.js';

export interface Restated {
  lines: Line[];
  notes: string[];
}

/** A way of wording counts as the key's own once this many questions have it. */
const FEWEST_ALIKE = 3;

const isNumbered = ({ text }: Line) => labelAt(text, 0) !== null;

/** The answer in `Answer: B`, or in a lone `B` below a lone number. */
function answerBelow({ text }: Line, above: Line): string | undefined {
  const [, label, answer] = /^([^:\d]{1,30}):\s*(.+)$/.exec(text) ?? [];
  if (label && ANSWER.has(label)) return answer;
  return questionIn(above.text) !== null && isChoiceAnswer(text) ? text : undefined;
}

/** A number or a whole question, and its answer on a later line, as in an exam paper with its solutions. */
function answersBelow(lines: Line[]): Restated | null {
  const restated: Line[] = [];
  let [waiting, last]: [number | undefined, number] = [undefined, 0];
  for (const [place, line] of lines.entries()) {
    const number = labelAt(line.text, 0)?.number;
    const answer = place > 0 && answerBelow(line, lines[place - 1]);
    if (answer && waiting === undefined) return null;
    if (answer) {
      restated.push({ line: line.line, text: `${waiting}. ${answer}` });
      waiting = undefined;
    } else if (number === last + 1) {
      // While a question waits for its answer, a number may be part of its wording, or the key is of another shape.
      if (waiting !== undefined) return null;
      waiting = last = number;
    }
  }
  if (restated.length < FEWEST_ALIKE || waiting !== undefined) return null;
  const others = lines.length - 2 * restated.length;
  const notes = ['Each answer was taken from a line below its number.'];
  return {
    lines: restated,
    notes: others > 0 ? [...notes, `The other ${counted(others, 'line')} gave no answer.`] : notes,
  };
}

/** `B 1.` or `__B__ 1. What is…?`, as where the answer is filled in before the question. */
function answersBefore(lines: Line[]): Restated | null {
  const parts = lines.map(({ text }) => /^\(?(\p{L}{1,3})\)? (\d+)(?:$|[.)](?: |$))/u.exec(text));
  const own = lines.flatMap(({ line }, place) => {
    const [, answer, number] = parts[place] ?? [];
    return answer && isChoiceAnswer(answer) ? { line, text: `${number}. ${answer}`, answer } : [];
  });
  // One letter before every number, as in `Q 1`, is a label.
  if (
    own.length < FEWEST_ALIKE ||
    lines.some(isNumbered) ||
    own.every(({ answer }) => answer === own[0].answer)
  )
    return null;
  const taken = new Set(own.map(({ line }) => line));
  const skipped = skippedNotes(lines.filter(({ line }) => !taken.has(line)));
  return { lines: own, notes: ['Each answer was taken from before its number.', ...skipped] };
}

/** Words that stand between every number and its answer, such as `Option` or `The correct answer is`. */
function withoutLeadWords(lines: Line[]): Restated | null {
  const parts = lines.map(({ text }) => {
    const label = labelAt(text, 0);
    const rest =
      label &&
      /^[\s.):-]*((?:\p{L}{2,}:? ){1,6})(\(?\p{L}(?!\p{L}).*|[A-H]+\.?)$/u.exec(text.slice(label.end));
    return rest && !isChoiceAnswer(rest[1]) ? { number: label.number, lead: rest[1], answer: rest[2] } : null;
  });
  const lead = parts.find(Boolean)?.lead ?? '';
  const alike = parts.filter((part) => part?.lead === lead).length;
  if (alike < FEWEST_ALIKE || 2 * alike <= lines.filter(isNumbered).length) return null;
  return {
    lines: lines.map((line, place) => {
      const part = parts[place];
      return part?.lead === lead ? { line: line.line, text: `${part.number}. ${part.answer}` } : line;
    }),
    notes: [`Each answer was taken from after ${quoted(lead)}.`],
  };
}

/** Words of any language that stand before every number, as in `Ans 1. B` or `Kysymys 1: B`. */
function withoutOwnLabel(lines: Line[]): Restated | null {
  const parts = lines.map(({ text }) => /^(\p{L}[\p{L}\p{M} .#]{0,30}?) ?(\d+[\s.):=-]+(.+))$/u.exec(text));
  const plain = parts.filter((part) => part && isOneLetter(part[3].replace(/[()[\].]/g, '')));
  const label = plain[0]?.[1];
  if (plain.filter((part) => part?.[1] === label).length < FEWEST_ALIKE || lines.some(isNumbered))
    return null;
  return {
    lines: lines.map(({ line, text }, place) => {
      const part = parts[place];
      return { line, text: part && part[1] === label ? part[2] : text };
    }),
    notes: [],
  };
}

/** `1. A (B) C D`, as where a sheet was copied with its right choices ringed. */
function ringedChoices(lines: Line[]): Restated | null {
  const rings = lines.map(({ text }) => {
    const label = labelAt(text, 0);
    const rest = text.slice(label?.end).toUpperCase();
    const letters = rest.replace(/[\s.()[\]:]/g, '');
    const ringed = Array.from(rest.matchAll(/[([](\w)[)\]]/g), ([, letter]) => letter).join('');
    const isRow = letters.length >= 3 && 'ABCDEFGH'.startsWith(letters);
    return label && isRow && ringed && ringed !== letters ? `${label.number}. ${ringed}` : null;
  });
  if (rings.filter(Boolean).length < FEWEST_ALIKE) return null;
  return {
    lines: lines.map(({ line, text }, place) => ({ line, text: rings[place] ?? text })),
    notes: ['The choice in brackets was taken for the answer.'],
  };
}

const RANGE = String.raw`\(?(\d+ ?[~-] ?\d+)[.):]*`;
const [LONE_RANGE, RANGE_AFTER] = [new RegExp(`^${RANGE}$`), new RegExp(String.raw`^(\D+?)\s+${RANGE}$`)];

/** A run of answers with its range on the line above, or after it: `BDACE (1-5)`. */
function withRangesFirst(lines: Line[]): Line[] {
  const isAnswers = (text = '') => /\p{L}{2}|\p{L} \p{L}/u.test(text) && wordsOfRun(text).every(isRun);
  const takesNext = (place: number) =>
    LONE_RANGE.test(lines[place]?.text ?? '') && isAnswers(lines[place + 1]?.text);
  return lines.flatMap(({ line, text }, place) => {
    if (takesNext(place - 1)) return [];
    if (takesNext(place)) return { line, text: `${text} ${lines[place + 1].text}` };
    const [, run, range] = RANGE_AFTER.exec(text) ?? [];
    return { line, text: isAnswers(run) ? `${range} ${run}` : text };
  });
}

const PAIR = String.raw`\(?q?\d+[\s.):=-]*\(?[a-h]+(?!\p{L})`;
/** Before a range with its answers, or before two numbered answers. */
const HEADING = new RegExp(
  String.raw`^\p{L}[^:\t]{1,40}:\s*(?=${RANGE} ?[a-h]{2,}(?!\p{L})|${PAIR}[\s,;./|)]*${PAIR})`,
  'iu',
);

/** A heading on the same line as its answers, as in `Part 1: 1-B 2-D`, gets a line of its own. */
function withHeadingsApart(lines: Line[]): Line[] {
  return lines.flatMap(({ line, text }) => {
    const heading = labelAt(text, 0) ? undefined : HEADING.exec(text)?.[0];
    return (heading ? [heading, text.slice(heading.length)] : [text]).map((part) => ({ line, text: part }));
  });
}

const WORDINGS = [answersBelow, answersBefore, withoutLeadWords, withoutOwnLabel, ringedChoices];

export function restated(given: Line[]): Restated {
  const lines = withHeadingsApart(withRangesFirst(given));
  for (const wording of WORDINGS) {
    const plain = wording(lines);
    if (plain) return plain;
  }
  return { lines, notes: [] };
}
