/** The tables of what needs a person: findings, doubts, refused pages, and students or sheets without a match. */
import type { AuditFinding } from '../audit/finding.js';
import { listed } from '../phrases.js';
import type { ExamResults, OpenDoubt } from '../results.js';
import { studentIdOf, type Table } from './tables.js';

export function findingsTable({ sheets, findings = [], settled = [] }: ExamResults): Table {
  const names = new Map(sheets.map(({ id, name }) => [id, name]));
  const row = (state: string, { id, kind, sheets: own, question, evidence, remedies }: AuditFinding) => [
    id,
    kind,
    state,
    listed(own.map((sheet) => names.get(sheet) ?? sheet)),
    question ?? '',
    evidence,
    remedies.map(({ label }, place) => `${place + 1}. ${label}`).join('; '),
  ];
  return [
    ['finding', 'kind', 'state', 'sheets', 'question', 'evidence', 'ways_to_settle'],
    ...findings.map((finding) => row(finding.holds ? 'review' : 'warning', finding)),
    ...settled.map((finding) => row('settled', finding)),
  ];
}

export function doubtsTable({ sheets }: ExamResults): Table {
  const subject = ({ about, question, field }: OpenDoubt) =>
    question === undefined ? (field ?? about) : `q${question}`;
  const rows = sheets.flatMap((sheet) =>
    sheet.doubts.map((doubt) => [sheet.name, subject(doubt), doubt.reason]),
  );
  return [['sheet', 'about', 'reason'], ...rows];
}

export function rejectedTable({ rejected }: ExamResults): Table {
  return [['sheet', 'reason'], ...rejected.map(({ name, reason }) => [name, reason])];
}

export function absentTable({ absent }: ExamResults): Table {
  return [['student_id', 'name'], ...absent.map(({ id, name }) => [id, name])];
}

export function unmatchedTable({ sheets, unmatched }: ExamResults): Table {
  const names = new Set(unmatched);
  const rows = sheets
    .filter((sheet) => names.has(sheet.name))
    .map((sheet) => [
      sheet.name,
      studentIdOf(sheet),
      sheet.suggestion?.id ?? '',
      sheet.suggestion?.name ?? '',
    ]);
  return [['sheet', 'id_on_sheet', 'suggested_id', 'suggested_name'], ...rows];
}
