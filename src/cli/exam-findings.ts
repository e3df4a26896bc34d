/** The audit's findings as the terminal shows them, with the options that settle each. */
import { groupBy } from '../base/collections.js';
import type { AuditFinding, FindingKind, Remedy } from '../exam/audit/finding.js';
import { counted, listed } from '../exam/phrases.js';
import type { ExamResults } from '../exam/results.js';
import { asArgument } from './as-argument.js';

/** More of one kind than this are counted, and left to the table. */
const MOST_OF_KIND = 3;

const CHANGING_KEY: Partial<Record<FindingKind, string>> = {
  'one-key-for-versions': '--key A=FILE --key B=FILE',
  'no-key': '--key A=FILE --key B=FILE',
  'key-in-doubt': '--accept QUESTION=ANSWER',
  'rule-across-versions': '--key FILE again, with rules such as --drop A:3',
};

function optionFor(
  { id, kind, question }: AuditFinding,
  { action, changes }: Remedy,
  place: number,
  sheet: string,
): string {
  if (changes) return `--settle ${id}${action === 'accept' ? '' : `=${place + 1}`}`;
  if (action === 'change-key') return CHANGING_KEY[kind] ?? '--key FILE';
  if (action === 'choose-student' || action === 'join-page') return `--assign ${asArgument(`${sheet}=ID`)}`;
  if (action === 'choose-version') return `--set-version ${asArgument(`${sheet}=VERSION`)}`;
  if (action === 'correct-answer')
    return `--answer ${asArgument(`${sheet}:${question ?? 'QUESTION'}=ANSWER`)}`;
  if (action === 'give-points') return `--award ${asArgument(`${sheet}:${question}=POINTS`)}`;
  return 'give the new scan to grade exam';
}

function linesOf(finding: AuditFinding, names: ReadonlyMap<string, string>): string[] {
  const sheets = finding.sheets.map((id) => names.get(id) ?? id);
  const whose = sheets.length > MOST_OF_KIND ? counted(sheets.length, 'sheet') : listed(sheets);
  const isOwn = sheets.length === 1 && !finding.remedies.some(({ action }) => action === 'change-key');
  const text = isOwn
    ? `${finding.holds ? 'Review' : 'Warning:'} ${whose}: ${finding.evidence}`
    : `Warning: ${finding.evidence}${finding.holds ? ` In review until this is settled: ${whose}.` : ''}`;
  const sheet = sheets.length === 1 ? sheets[0] : 'SHEET';
  return [
    text,
    ...finding.remedies.map(
      (remedy, place) => `    ${remedy.label}: ${optionFor(finding, remedy, place, sheet)}`,
    ),
  ];
}

export function findingLines({ findings = [], sheets }: ExamResults, table: string): string[] {
  const names = new Map(sheets.map(({ id, name }) => [id, name]));
  return [...groupBy(findings, ({ kind }) => kind)].flatMap(([kind, own]) => [
    ...own.slice(0, MOST_OF_KIND).flatMap((finding) => linesOf(finding, names)),
    ...(own.length > MOST_OF_KIND
      ? [`There are ${own.length - MOST_OF_KIND} more of the kind ${kind} in ${table}.`]
      : []),
  ]);
}
