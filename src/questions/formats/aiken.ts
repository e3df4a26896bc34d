/** Aiken: a question, choices such as `A.` or `A)`, and a line `ANSWER: B`. */
import type { QuestionContent } from '../bank.js';
import type { BankBuilder } from '../bank-builder.js';
import type { OpenPicture } from '../files/pictures.js';
import { excerpt, Mistake } from '../problems.js';
import { parseText } from '../text/parse-text.js';

const CHOICE = /^\(?([a-z])(?:\)\s*|\.(?:\s+|$)|(?<=[A-Z])\.(?![A-Z]\.))(.*)$/i;
export const AIKEN_ANSWER = /^[ \t]*ANSWER[ \t]*[:：][ \t]*(.*)$/im;

interface Draft {
  line: number;
  stem: string[];
  choices: { label: string; text: string }[];
  answer?: { text: string; line: number };
}

function addLine(draft: Draft, text: string): void {
  const [, letter = '', rest = ''] = CHOICE.exec(text) ?? [];
  const label = letter.toUpperCase();
  const last = draft.choices.at(-1);
  // A question may itself begin like a choice: "E. coli lives where?"
  if (last ? label !== '' : label === 'A' && draft.stem.length > 0) draft.choices.push({ label, text: rest });
  else if (last) last.text += ` ${text}`;
  else draft.stem.push(text);
}

function splitQuestions(text: string): Draft[] {
  const drafts: Draft[] = [];
  const lines = text.split('\n').map((line) => line.trim());
  const written = [...lines.entries()].filter(([, line]) => line !== '');
  for (const [place, [index, line]] of written.entries()) {
    const answer = AIKEN_ANSWER.exec(line);
    const last = drafts.at(-1);
    // Where an ANSWER line is missing, the next question shows by its first choice or an empty line.
    const startsAnew = lines[index - 1] === '' || /^A[.)]/i.test(written[place + 1]?.[1] ?? '');
    const followsChoices = last && last.choices.length > 0 && !answer && !CHOICE.test(line) && startsAnew;
    if (!last || last.answer || followsChoices) drafts.push({ line: index + 1, stem: [], choices: [] });
    const draft = drafts[drafts.length - 1];
    if (answer) draft.answer = { text: answer[1], line: index + 1 };
    else addLine(draft, line);
  }
  return drafts;
}

function readQuestion({ stem, choices, answer }: Draft, openPicture: OpenPicture): QuestionContent {
  if (choices.length === 0) throw new Mistake('It has no choices. Begin them with "A." or "A)", one a line.');
  if (!answer) throw new Mistake('It has no answer. Add a line such as "ANSWER: B" after its choices.');
  const labels = choices.map((choice) => choice.label);
  const twice = labels.find((label, index) => labels.indexOf(label) < index);
  if (twice) throw new Mistake(`Two of its choices have the letter ${twice}.`);
  const right = answer.text
    .toUpperCase()
    .split(/[\s,;.()]+/)
    .filter(Boolean);
  if (right.length === 0 || !right.every((label) => labels.includes(label)))
    throw new Mistake(`The answer "${excerpt(answer.text)}" is not the letter of a choice.`, answer.line);
  const plain = (text: string) => parseText(text, 'plain', openPicture);
  return {
    // The booklet gives the question a number of its own.
    stem: plain(stem.join('\n').replace(/^\d+[.)]\s+/, '')),
    answer: {
      kind: 'choice',
      choices: choices.map(({ label, text }) => ({
        text: plain(text),
        share: Number(right.includes(label)),
      })),
      multiple: new Set(right).size > 1,
    },
  };
}

export function readAiken(text: string, bank: BankBuilder, openPicture: OpenPicture): void {
  for (const draft of splitQuestions(text))
    bank.question({ line: draft.line, name: excerpt(draft.stem[0] ?? '') }, () =>
      readQuestion(draft, openPicture),
    );
}
