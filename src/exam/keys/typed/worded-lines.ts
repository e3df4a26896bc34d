/** Keys whose answers do not simply follow their numbers. Each is restated as lines such as `6 AC`. */
import { counted } from '../../phrases.js';
import { isChoiceAnswer } from './answer-words.js';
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

export function restated(lines: Line[]): Restated {
  return answersBelow(lines) ?? answersBefore(lines) ?? withoutLeadWords(lines) ?? { lines, notes: [] };
}
