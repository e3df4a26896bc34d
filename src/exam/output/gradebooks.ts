/** Files that a learning system's gradebook imports. */
import { groupBy } from '../../base/collections.js';
import { findColumn, foldHeader } from '../headers.js';
import { counted, listed } from '../phrases.js';
import type { ExamResults, GradedSheet } from '../results.js';
import type { Roster, RosterEntry } from '../roster/roster.js';
import { type Format, FORMATS, type Gradebook } from './gradebook-formats.js';
import { pointsCell, roundPoints, type Table } from './tables.js';

interface Target {
  roster?: Roster;
  /** The name of the gradebook's column. */
  assignment?: string;
}

function identityColumns(
  format: Format,
  columns: string[],
): { header: string; of(student: RosterEntry): string }[] {
  const placeOf = (header: string) => findColumn(columns, [foldHeader(header)]);
  if (format.telltales.some((header) => placeOf(header) >= 0)) {
    const present = format.identity.filter((header) => placeOf(header) >= 0);
    return present.map((header) => ({ header, of: ({ cells }) => cells?.[placeOf(header)] ?? '' }));
  }
  return Object.entries(format.fallback).map(([header, part]) => ({
    header,
    of: (student) => (part ? student[part] : ''),
  }));
}

/** The roster's column of that name. With no name, its only column, provided that holds no scores to lose. */
function existingColumn(
  format: Format,
  { roster, assignment }: Target,
): { header: string; name: string } | undefined {
  const columns = (roster?.columns ?? []).flatMap((header, place) => {
    const name = format.column?.exec(header)?.[1];
    return name === undefined ? [] : [{ header, name, place }];
  });
  if (assignment !== undefined) {
    return columns.find(({ header, name }) =>
      [header, name].map(foldHeader).includes(foldHeader(assignment)),
    );
  }
  const unused = columns.length === 1 && roster?.students.every(({ cells }) => !cells?.[columns[0].place]);
  return unused ? columns[0] : undefined;
}

function columnWarnings(format: Format, existing: string | undefined, maxScores: number[]): string[] {
  const warnings = existing === undefined && format.withoutColumn ? [format.withoutColumn] : [];
  const stated = /(?:Total Pts|MaxPoints):\s*(\d+(?:\.\d+)?)/i.exec(existing ?? '')?.[1];
  if (maxScores.length > 1) warnings.push(`The keys have different maximum scores: ${listed(maxScores)}.`);
  if (stated !== undefined && Number(stated) !== maxScores[0]) {
    warnings.push(`The column is worth ${stated} points, but the exam ${maxScores[0]}.`);
  }
  return warnings;
}

/** The students who have exactly one sheet, with a score on it. */
function exportable(
  { sheets }: ExamResults,
  roster?: Roster,
): { student: RosterEntry; sheet: GradedSheet }[] {
  const entries = new Map(roster?.students.map((entry) => [entry.id, entry]));
  return [...groupBy(sheets, (sheet) => sheet.student?.id ?? null)]
    .filter(([, own]) => own.length === 1 && own[0].score !== null)
    .map(([id, [sheet]]) => ({ student: entries.get(id) ?? { id, name: '' }, sheet }));
}

export function gradebookTable(
  gradebook: Gradebook,
  results: ExamResults,
  target: Target,
): { table: Table; warnings: string[] } {
  const format = FORMATS[gradebook];
  const scores = exportable(results, target.roster);
  const maxScores = [...new Set(results.groups.map((group) => roundPoints(group.maxScore)))];
  const [maxScore = 0] = maxScores;
  const identity = identityColumns(format, target.roster?.columns ?? []);
  const existing = existingColumn(format, target);
  const name = existing?.name ?? target.assignment ?? results.title;
  const doubted = scores.filter(({ sheet }) => sheet.status === 'review').map(({ sheet }) => sheet.name);
  const statusHeader = doubted.length > 0 ? format.statusColumn?.(name) : undefined;

  const headers = [
    ...identity.map(({ header }) => header),
    format.scoreColumn(name, maxScore, existing?.header),
  ];
  const rows = scores.map(({ student, sheet: { score, status } }) => {
    const owner = identity.map((column) => column.of(student));
    if (statusHeader) return [...owner, pointsCell(score), status === 'ok' ? '' : status];
    return [...owner, status === 'ok' ? pointsCell(score) : ''];
  });
  const table = [statusHeader ? [...headers, statusHeader] : headers, ...rows];

  const warnings = columnWarnings(format, existing?.header, maxScores);
  const left = results.sheets.length - scores.length;
  if (left > 0)
    warnings.push(`It leaves out ${counted(left, 'sheet')} with no score or no student of its own.`);
  if (doubted.length > 0 && !statusHeader) {
    warnings.push(`It cannot mark a doubt, so these scores are empty until reviewed: ${listed(doubted)}.`);
  }
  return { table: format.frame?.(table, maxScore) ?? table, warnings };
}
