import type { KeyGroup, ExamResults, GradedSheet } from './results.js';
import type { SheetCorrections } from './corrections.js';
import { fitKey } from './scoring/fit-key.js';
import { scoreSheet } from './scoring/score-sheet.js';
import { pagesOf } from './submissions/pages-of.js';
import { submissionOf } from './submissions/submission.js';

export interface ScoreUnderKey extends Pick<GradedSheet, 'score' | 'maxScore' | 'percent'> {
  /** The key group's ID. */
  key: KeyGroup['id'];
  /** Set the sheet's `version` field to this to have it scored so. */
  version: string | null;
}

/** What a sheet's answers would score under each of the exam's keys that fits its form. */
export function scoresUnderKeys(
  sheet: GradedSheet,
  { groups }: ExamResults,
  minScore?: number | null,
): ScoreUnderKey[] {
  const submission = submissionOf(pagesOf(sheet));
  const corrections: SheetCorrections = {
    answers: new Map(sheet.answers.map(({ number, answer }) => [number, answer])),
    awards: new Map(
      sheet.answers.flatMap(({ number, awarded, points }) => (awarded ? [[number, { points }]] : [])),
    ),
    fields: new Map(),
  };
  return groups
    .filter(
      ({ id, key }) =>
        (key.version !== null || id === sheet.keyId) && fitKey(key, submission.form).misfit === null,
    )
    .map(({ id, key }) => {
      const { score, maxScore, percent } = scoreSheet(submission, key, { minScore }, corrections);
      return { key: id, version: key.version, score, maxScore, percent };
    });
}
