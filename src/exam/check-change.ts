import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../base/errors.js';
import { choicesOf } from '../base/spelling.js';
import { numberValue } from '../key/number-answer.js';
import type { Change } from './change.js';
import { checkKeyChange } from './check-key-change.js';
import { notInExam } from './not-in-exam.js';
import type { GradedExam, GradedSheet, ScoredAnswer } from './results.js';
import { StudentFinder } from './roster/identify.js';
import type { Roster } from './roster/roster.js';
import { isJudged } from './scoring/score-answer.js';
import { pageOfQuestion } from './sheet-scan.js';
import { type Correction, valueAsOf } from './store/correction-log.js';
import { pagesOf } from './submissions/pages-of.js';

export type Checked = Pick<Correction, 'change' | 'replaced'>;
type ChangeOf<Kind> = Extract<Change, { kind: Kind }>;

/** A paragraph fits beside an answer in a report. */
const LONGEST_COMMENT = 2000;

function spelled(value: string, { labels, number, key }: ScoredAnswer): string {
  const refuse = (remedy: string) => new InputError(`"${value}" is no answer to question ${number}.`, remedy);
  if (key?.kind === 'written') throw refuse('It is a written question, so give it points.');
  if (key?.kind === 'number' && labels.length === 0 && numberValue(value) === null)
    throw refuse('Give a number, such as -0.5.');
  const choices = choicesOf(value.trim(), labels);
  if (!choices) throw refuse(`Choose from ${labels.join(', ')}.`);
  // On a page that is missing the labels are not known, and the key has them in capitals.
  return labels.length === 0 && key?.kind !== 'number' ? choices.join('').toUpperCase() : choices.join('');
}

function checkAward(
  { value }: ChangeOf<'points'>,
  { key, number }: ScoredAnswer,
): ChangeOf<'points'>['value'] {
  const [points, comment] = [value?.points, value?.comment?.trim() || undefined];
  if (comment && comment.length > LONGEST_COMMENT)
    throw new InputError(`The comment is longer than ${LONGEST_COMMENT} characters.`, 'Shorten it.');
  if (points === undefined) return comment ? { comment } : null;
  if (!key || !isJudged(key))
    throw new InputError(
      `Question ${number} is not scored by its answer.`,
      'Change the key to give it points.',
    );
  const least = Math.min(0, key.wrong);
  if (points >= least && points <= key.points) return { points, ...(comment && { comment }) };
  throw new InputError(
    `Question ${number} cannot earn ${points} points.`,
    `Give from ${least} to ${key.points}.`,
  );
}

/** A correction is stored with the page that has the question, so that it lasts when other pages come or go. */
function checkQuestion(change: ChangeOf<'answer' | 'points'>, sheet: GradedSheet): Checked {
  const old =
    sheet.answers.find(({ number }) => number === change.question) ??
    notInExam(`question ${change.question}`);
  const page = (pageOfQuestion(sheet, change.question) ?? sheet).id;
  if (change.kind === 'answer')
    return {
      change: { ...change, sheet: page, value: change.value && spelled(change.value, old) },
      replaced: old.answer,
    };
  const replaced = {
    ...(old.verdict !== 'unscored' && { points: old.points }),
    ...(old.comment && { comment: old.comment }),
  };
  return { change: { ...change, sheet: page, value: checkAward(change, old) }, replaced };
}

/** Refuses changes that do not fit an exam as it stands. */
export class ChangeChecker {
  /** By the ID of each of their pages. */
  private readonly sheets = new Map<string, GradedSheet>();
  private readonly findings: Map<string, GradedExam['findings'][number]>;
  private finder?: StudentFinder;

  constructor(
    private readonly results: GradedExam,
    private readonly roster?: Roster,
  ) {
    for (const sheet of results.sheets) for (const { id } of pagesOf(sheet)) this.sheets.set(id, sheet);
    this.findings = new Map(
      [...results.findings, ...results.settled].map((finding) => [finding.id, finding]),
    );
  }

  /** Returns the change as it is stored, with the value that it replaces. */
  check(change: Change): Checked {
    if (change.kind === 'key') return checkKeyChange(change, this.results);
    if (change.kind === 'settled') return this.checkSettling(change);
    if (change.kind === 'removed' || change.kind === 'page' || change.kind === 'distinct') {
      const present =
        this.sheets.has(change.sheet) || this.results.rejected.some(({ id }) => id === change.sheet);
      if (change.value && !present) notInExam(`page ${change.sheet}`);
      return { change, replaced: change.kind === 'removed' && !present ? true : null };
    }
    const sheet = this.sheet(change.sheet);
    if (change.kind === 'answer' || change.kind === 'points') return checkQuestion(change, sheet);
    if (change.kind === 'student') return this.checkStudent(change, sheet);
    if (change.kind === 'field') return { change, replaced: sheet.fields[change.field]?.value ?? null };
    if (
      change.value !== null &&
      (!sheet.pages || this.sheet(change.value).layout.part?.of !== sheet.layout.part?.of)
    )
      throw new InputError(
        'The pages are not of one form of several pages.',
        'Choose a sheet that lacks this page.',
      );
    return { change, replaced: sheet.id };
  }

  private sheet(id: string): GradedSheet {
    return this.sheets.get(id) ?? notInExam(`sheet ${id}`);
  }

  private checkStudent(change: ChangeOf<'student'>, sheet: GradedSheet): Checked {
    let value = change.value?.trim() ?? null;
    if (value && this.roster) {
      this.finder ??= new StudentFinder(this.roster);
      value = this.finder.withId(value)?.id ?? notInExam(`student ${value}`);
    }
    return { change: { ...change, sheet: sheet.id, value }, replaced: sheet.student?.id ?? null };
  }

  private checkSettling(change: ChangeOf<'settled'>): Checked {
    if (change.value === null) return { change, replaced: true };
    const { remedies } = this.findings.get(change.finding) ?? notInExam(`finding ${change.finding}`);
    if (remedies.some(({ changes }) => changes?.[0]?.kind === 'settled')) return { change, replaced: null };
    throw new InputError('This finding cannot be left as it is.', `${remedies[0].label}.`);
  }
}

function howChanged(value: Change['value']): string {
  if (value === null) return 'its correction was taken back';
  if (typeof value === 'string') return `it was changed to ${value || 'blank'}`;
  return 'it was changed';
}

/** Refuses to overrule a correction that came after the one numbered `seen`, unless the two agree. */
export function refuseOverruling(change: Change, log: Correction[], seen: number): void {
  const now = valueAsOf(log, change);
  if ([valueAsOf(log, change, seen), change.value].some((value) => isDeepStrictEqual(value, now))) return;
  throw new InputError(`Meanwhile ${howChanged(now)} elsewhere.`, 'To overrule that, make the change again.');
}
