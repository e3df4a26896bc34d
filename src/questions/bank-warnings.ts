/** What the teacher should know about questions that print, but perhaps not as they were meant. */
import { type Bank, type Question, questionsOf } from './bank.js';
import { describeProblem } from './problems.js';
import { inlinesOf, plainText } from './text/rich-text.js';
import { penaltyOf } from './version-key.js';

function hasEqualChoices({ answer }: Question): boolean {
  if (answer.kind !== 'choice') return false;
  const inWords = answer.choices.filter(({ text }) =>
    inlinesOf(text).every(({ kind }) => kind !== 'picture'),
  );
  return new Set(inWords.map(({ text }) => JSON.stringify(text))).size < inWords.length;
}

function hasUnequalPenalties(question: Question): boolean {
  const { answer } = question;
  const isSingle = answer.kind === 'choice' && !answer.multiple;
  return isSingle && answer.choices.some(({ share }) => share < 0) && penaltyOf(question) === undefined;
}

const CHECKS: [applies: (question: Question) => boolean, warning: string][] = [
  [hasEqualChoices, 'Some of its choices are the same, so a student cannot tell them apart.'],
  [
    hasUnequalPenalties,
    'Its wrong choices cost different points, which a key cannot hold, so they cost nothing.',
  ],
  [
    ({ stem }) => /\b(in|from|to|of|see) questions? #?\d/i.test(plainText(stem)),
    'It names another question by its number, which shuffling changes. Write "the previous question" to keep the two together.',
  ],
];

export function bankWarnings(bank: Bank): string[] {
  const drawn = bank.groups.filter(({ pick, questions }) => pick !== undefined && pick < questions.length);
  return [
    ...bank.warnings,
    ...drawn.map(({ pick, questions }) => {
      const numbers = `${questions[0].number} to ${questions[questions.length - 1].number}`;
      const isUneven = new Set(questions.map(({ points = 1 }) => points)).size > 1;
      return `Each booklet draws ${pick} of questions ${numbers}${isUneven ? ', which are not all worth the same' : ''}.`;
    }),
    ...questionsOf(bank).flatMap((question) =>
      CHECKS.filter(([applies]) => applies(question)).map(([, cause]) =>
        describeProblem({ ...question.place, question: question.number, cause }),
      ),
    ),
  ];
}
