import { groupBy } from '../base/collections.js';
import { gradeSheet, type SheetCorrections } from './grade-sheet.js';
import type { Key } from './keys/key.js';
import { listed } from './phrases.js';
import type { ExamResults, GradeBand, GradedSheet, ReadSheet } from './results.js';
import { foldId, StudentFinder, studentDoubt } from './roster/identify.js';
import type { Roster } from './roster/roster.js';
import { type KeyChanges, KeyRing } from './scoring/choose-key.js';
import { describeGroup } from './statistics/key-group.js';
import { describeScores } from './statistics/moments.js';

/** All that people have settled, by sheet ID and by key ID. */
export interface Corrections {
  sheets: ReadonlyMap<string, SheetCorrections>;
  keys: KeyChanges;
}

export interface ExamInput {
  title: string;
  sheets: ReadSheet[];
  keys: Key[];
  roster?: Roster;
  /** Highest first. */
  bands?: GradeBand[];
  corrections?: Corrections;
}

/** Puts a doubt on sheets that claim the same student, and returns a warning for each such student. */
function flagSharedStudents(sheets: GradedSheet[]): string[] {
  const byStudent = groupBy(sheets, ({ student }) => student && foldId(student.id));
  return [...byStudent.values()]
    .filter((claims) => claims.length > 1)
    .map((claims) => {
      const problem = `${claims.length} sheets have the student ID ${claims[0].student?.id}`;
      for (const sheet of claims) {
        sheet.doubts.unshift(studentDoubt(problem));
        sheet.status = 'review';
      }
      return `${problem}: ${listed(claims.map((sheet) => sheet.name))}.`;
    });
}

function keyWarnings(sheets: GradedSheet[], keys: Key[]): string[] {
  const warnings: string[] = [];
  const unscored = sheets.filter((sheet) => sheet.keyId === null);
  if (keys.length > 0 && unscored.length > 0) {
    warnings.push(`No key has the version marked on ${listed(unscored.map((sheet) => sheet.name))}.`);
  }
  const versions = new Set(sheets.map((sheet) => (sheet.ownKey ? '' : sheet.fields.version?.value) || ''));
  versions.delete('');
  if (keys.length === 1 && keys[0].version === null && versions.size > 1) {
    warnings.push(`The sheets are of versions ${listed([...versions].sort())}, but one key scores them all.`);
  }
  return warnings;
}

/** Scores sheets that have been read. It touches no file, and is quick enough to run after each change. */
export function gradeExam({
  title,
  keys,
  roster,
  bands = [],
  corrections,
  ...input
}: ExamInput): ExamResults {
  const context = {
    keys: new KeyRing(keys, corrections?.keys),
    finder: roster && new StudentFinder(roster),
    bands,
  };
  const sheets = input.sheets.map((sheet) => gradeSheet(sheet, context, corrections?.sheets.get(sheet.id)));
  const warnings = [...flagSharedStudents(sheets), ...keyWarnings(sheets, keys)];
  const byKey = groupBy(sheets, (sheet) => sheet.keyId);
  const present = new Set(sheets.map((sheet) => sheet.student?.id));
  return {
    title,
    sheets,
    groups: context.keys.all().map((named) => describeGroup(named, byKey.get(named.id) ?? [])),
    percents: describeScores(sheets.flatMap((sheet) => sheet.percent ?? [])),
    bands,
    rejected: [],
    blankPages: 0,
    absent: roster?.students.filter(({ id }) => !present.has(id)).map(({ id, name }) => ({ id, name })) ?? [],
    unmatched: roster ? sheets.filter((sheet) => !sheet.student).map((sheet) => sheet.name) : [],
    warnings,
  };
}
