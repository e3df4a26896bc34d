/** The one place that decides between `ok` and `review`. */
import type { GradedSheet, OpenDoubt } from '../results.js';
import { isJudged } from '../scoring/score-answer.js';
import { renamedFields } from '../submissions/fields.js';
import type { Found, Paper } from './paper.js';

/** Doubts about these matter only where they choose the student or the key, which the audit checks. */
const CHOOSING_FIELDS = ['studentId', 'name', 'version'];

/** With a key, only the doubts that can change the score count. With none, the answers are the result. */
function answerDoubts({ answers, sheet, named }: Paper): OpenDoubt[] {
  return answers
    .filter(({ doubt, key }) => doubt !== null && (!named || isJudged(key)))
    .map(({ number, doubt }) => {
      const confidence =
        sheet.reading.questions.find((question) => question.number === number)?.confidence ?? 0;
      return { about: 'answer', question: number, reason: doubt ?? '', confidence };
    });
}

function fieldDoubts({ fields, sheet, identity }: Paper): OpenDoubt[] {
  const choosing = [...CHOOSING_FIELDS, ...renamedFields(sheet.layout).map(([, own]) => own)];
  // With no roster and no ID, a name is all that says whose sheet it is.
  const isOnlyName = (field: string) => field === 'name' && !identity.student && identity.doubt === undefined;
  return Object.entries(fields).flatMap(([field, { doubt }]): OpenDoubt[] =>
    doubt === null || (choosing.includes(field) && !isOnlyName(field))
      ? []
      : [{ about: 'field', field, reason: doubt, confidence: 0 }],
  );
}

/** The doubts that the findings put on each sheet, by its ID. */
export function doubtsBySheet(open: Found[]): Map<string, OpenDoubt[]> {
  const doubts = new Map<string, OpenDoubt[]>();
  for (const { finding, doubt } of open) {
    if (finding.holds) for (const id of finding.sheets) doubts.set(id, [...(doubts.get(id) ?? []), doubt]);
  }
  return doubts;
}

/** A sheet is in `review` while the audit holds it or the reader doubts something that counts. */
export function withStatus(paper: Paper, held: OpenDoubt[], setAside: boolean): GradedSheet {
  const { sheet, fields, identity, named, answers, score, maxScore, percent, grade, topics } = paper;
  const doubts = [...held, ...fieldDoubts(paper), ...answerDoubts(paper)];
  // In V8, an object that begins with a spread gets a hidden class of its own, which costs 500 bytes and slows every use.
  return {
    fields,
    ...sheet,
    student: identity.student,
    suggestion: identity.suggestion,
    ...(identity.candidates && { candidates: identity.candidates }),
    keyId: named?.id ?? null,
    answers,
    score,
    maxScore,
    percent,
    grade,
    ...(topics && { topics }),
    ...(setAside && { setAside }),
    status: doubts.length > 0 ? 'review' : 'ok',
    doubts,
  };
}
