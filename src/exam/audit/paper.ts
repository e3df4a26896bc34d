/** What the audit's checks are given, and what they give back. */
import { createHash } from 'node:crypto';
import { roundTo } from '../../base/numbers.js';
import type { Change } from '../change.js';
import type { SheetCorrections } from '../corrections.js';
import type { GradedSheet, OpenDoubt } from '../results.js';
import type { KeyRing, NamedKey } from '../scoring/choose-key.js';
import type { Scale, Score } from '../scoring/score-sheet.js';
import type { Identity } from '../students/identity.js';
import type { Fields } from '../submissions/fields.js';
import { pagesOf } from '../submissions/pages-of.js';
import type { Submission } from '../submissions/submission.js';
import type { AuditFinding, FindingKind, Remedy } from './finding.js';

/** A submission with its student and its score, before the audit. */
export interface Paper extends Submission, Score {
  fields: Fields;
  identity: Identity;
  named?: NamedKey;
  corrections?: SheetCorrections;
}

export interface Rulebook extends Scale {
  keys: KeyRing;
  hasRoster: boolean;
}

/** A finding, and the doubt that it puts on its sheets if it holds them. */
export interface Found {
  finding: AuditFinding;
  doubt: OpenDoubt;
}

/** Enough that two findings of one kind differ even among 100,000 sheets, and few enough to type. */
const ID_DIGITS = 10;

export const ABOUT_VERSION = { about: 'field', field: 'version' } as const;

/** The action and the label of a way to settle a finding, and its changes if nothing is left to choose. */
export type Way = [action: Remedy['action'], label: string, changes?: Change[]];

interface Draft
  extends Partial<Pick<AuditFinding, 'holds' | 'question' | 'key'>>, Pick<OpenDoubt, 'about' | 'field'> {
  /** What the finding rests on. When that changes it is a new finding, which is not settled. The sheet, if left out. */
  basis?: unknown;
  evidence: string;
  /** An `accept` with no changes of its own settles the finding. */
  ways: Way[];
}

/** A sheet that is scanned again keeps the findings that were settled on it. */
export const lastingId = ({ sheet }: Paper) => sheet.replaces?.id ?? sheet.id;

export function found(kind: FindingKind, papers: Paper[], draft: Draft): Found {
  const { holds = true, question, key, evidence, ways, about, field } = draft;
  const basis = JSON.stringify(draft.basis ?? [papers.map(lastingId), question]);
  const id = `${kind}-${createHash('sha256').update(basis).digest('hex').slice(0, ID_DIGITS)}`;
  const sheets = papers.map(({ sheet }) => sheet.id);
  const settling: Change = {
    kind: 'settled',
    sheet: sheets.length === 1 ? sheets[0] : '',
    finding: id,
    value: true,
  };
  const remedies = ways.map(([action, label, changes = action === 'accept' ? [settling] : undefined]) => ({
    action,
    label,
    ...(changes && { changes }),
  }));
  const asked = question !== undefined && { question };
  return {
    finding: { id, kind, holds, sheets, ...asked, ...(key && { key }), evidence, remedies },
    doubt: { about, ...asked, ...(field && { field }), reason: evidence, confidence: 0, finding: id },
  };
}

/** The changes that take all of a submission's pages out of the exam. */
export function removalOf({ sheet }: Pick<Paper, 'sheet'>): Change[] {
  return pagesOf(sheet).map(({ id }) => ({ kind: 'removed', sheet: id, value: true }));
}

/** `18 of 20`. */
export function outOf({ score, maxScore }: Pick<GradedSheet, 'score' | 'maxScore'>): string {
  return `${roundTo(score ?? 0, 2)} of ${roundTo(maxScore ?? 0, 2)}`;
}

/** What a key answers, by which a finding about it stays settled until another key is given. */
export const answersOfKey = ({ id, given }: NamedKey) => [
  id,
  given.questions.map(({ number, accepted }) => `${number} ${accepted[0]?.answer ?? ''}`),
];

/** `the key`, or `the key of version B`. */
export const nameOfKey = ({ key: { version } }: NamedKey) =>
  version === null ? 'the key' : `the key of version ${version}`;
