import { groupBy } from '../base/collections.js';
import { specOfName } from '../layout/printed/spec.js';
import type { Reading } from '../read/reading.js';
import { gradeSheet, type GradingContext, type SheetCorrections } from './grade-sheet.js';
import type { Key } from '../key/key.js';
import { listed } from './phrases.js';
import type { ExamResults, GradeBand, GradedSheet, KeyGroup, ReadSheet } from './results.js';
import { foldId, StudentFinder, studentDoubt } from './roster/identify.js';
import type { Roster } from './roster/roster.js';
import { type KeyChanges, KeyRing, type NamedKey } from './scoring/choose-key.js';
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
}

/** Puts a doubt on sheets that claim the same student, with a warning for each such student. */
function flagSharedStudents(graded: GradedSheet[]): { sheets: GradedSheet[]; warnings: string[] } {
  const byStudent = groupBy(graded, ({ student }) => student && foldId(student.id));
  const flagged = new Map<GradedSheet, GradedSheet>();
  const warnings = [...byStudent.values()]
    .filter((claims) => claims.length > 1)
    .map((claims) => {
      const problem = `${claims.length} sheets have the student ID ${claims[0].student?.id}`;
      for (const sheet of claims) {
        flagged.set(sheet, { ...sheet, status: 'review', doubts: [studentDoubt(problem), ...sheet.doubts] });
      }
      return `${problem}: ${listed(claims.map((sheet) => sheet.name))}.`;
    });
  return { sheets: graded.map((sheet) => flagged.get(sheet) ?? sheet), warnings };
}

function keyWarnings(sheets: GradedSheet[], keys: Key[]): string[] {
  const warnings: string[] = [];
  const unscored = sheets.filter((sheet) => sheet.keyId === null);
  if (keys.length > 0 && unscored.length > 0) {
    warnings.push(`No key has the version marked on ${listed(unscored.map((sheet) => sheet.name))}.`);
  }
  if (sheets.some(({ layout, ownKey }) => !ownKey && specOfName(layout.name)?.kind === 'sealed')) {
    warnings.push('Some sheets carry their own sealed keys, which only --sealed scores by.');
  }
  const versions = new Set(sheets.map((sheet) => (sheet.ownKey ? '' : sheet.fields.version?.value) || ''));
  versions.delete('');
  if (keys.length === 1 && keys[0].version === null && versions.size > 1) {
    warnings.push(`The sheets are of versions ${listed([...versions].sort())}, but one key scores them all.`);
  }
  return warnings;
}

/** Scores stacks under one set of keys. A sheet is scored again only when it or its corrections change. */
export class Grader {
  private readonly context: GradingContext;
  private readonly scored = new WeakMap<Reading, { stamp: string; graded: GradedSheet }>();
  private readonly described = new Map<string, { sheets: GradedSheet[]; group: KeyGroup }>();

  constructor(
    private readonly exam: Omit<ExamInput, 'sheets'>,
    keyChanges?: KeyChanges,
  ) {
    const { keys, roster, bands = [] } = exam;
    this.context = {
      keys: new KeyRing(keys, keyChanges),
      finder: roster && new StudentFinder(roster),
      bands,
    };
  }

  grade(stack: ReadSheet[], corrections?: Corrections['sheets']): ExamResults {
    const { title, keys, roster } = this.exam;
    const { sheets, warnings } = flagSharedStudents(
      stack.map((sheet) => this.gradeOne(sheet, corrections?.get(sheet.id))),
    );
    const byKey = groupBy(sheets, (sheet) => sheet.keyId);
    const used = this.context.keys.all().filter(({ id, own }) => !own || byKey.has(id));
    const present = new Set(sheets.map((sheet) => sheet.student?.id));
    return {
      title,
      sheets,
      groups: used.map((named) => this.describe(named, byKey.get(named.id) ?? [])),
      percents: describeScores(sheets.flatMap((sheet) => sheet.percent ?? [])),
      bands: this.context.bands,
      rejected: [],
      blankPages: 0,
      absent:
        roster?.students.filter(({ id }) => !present.has(id)).map(({ id, name }) => ({ id, name })) ?? [],
      unmatched: roster ? sheets.filter((sheet) => !sheet.student).map((sheet) => sheet.name) : [],
      warnings: [...warnings, ...keyWarnings(sheets, keys)],
    };
  }

  /** A key's statistics are the slowest part, and are kept for as long as its sheets stay the same. */
  private describe(named: NamedKey, sheets: GradedSheet[]): KeyGroup {
    const known = this.described.get(named.id);
    const isSame =
      known?.sheets.length === sheets.length && known.sheets.every((old, place) => old === sheets[place]);
    const group = isSame ? known.group : describeGroup(named, sheets);
    this.described.set(named.id, { sheets, group });
    return group;
  }

  private gradeOne(sheet: ReadSheet, corrections?: SheetCorrections): GradedSheet {
    const { student, answers = [], fields = [] } = corrections ?? {};
    const stamp = JSON.stringify([sheet.id, sheet.name, sheet.fileName, student, [...answers], [...fields]]);
    const known = this.scored.get(sheet.reading);
    const graded = known?.stamp === stamp ? known.graded : gradeSheet(sheet, this.context, corrections);
    this.scored.set(sheet.reading, { stamp, graded });
    return graded;
  }
}

/** Scores sheets that have been read, touching no file. */
export function gradeExam({ sheets, ...exam }: ExamInput): ExamResults {
  return new Grader(exam).grade(sheets);
}
