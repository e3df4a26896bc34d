import type { ReadSheet } from '../results.js';
import { groupBy } from '../../base/collections.js';
import type { Corrections, SheetCorrections } from '../corrections.js';
import { matchHandwriting } from '../handwritten/match-roster.js';
import { fitRoster } from '../roster/fit-roster.js';
import { StudentFinder } from '../roster/identify.js';
import type { Roster } from '../roster/roster.js';
import { type Fields, fieldsOf } from '../submissions/fields.js';
import type { PageOwners } from '../submissions/join-pages.js';
import { pagesOf } from '../submissions/pages-of.js';
import { pageCountOf, pageNumberOf, type Submission } from '../submissions/submission.js';
import { type FileClue, studentsInFileNames } from './file-names.js';
import { type Identity, identify } from './identity.js';

/** A submission, with its fields as they are after corrections. */
export interface Claim extends Submission {
  fields: Fields;
  corrections?: SheetCorrections;
}

const isSame = (a: string[], b?: string[]) =>
  a.length === b?.length && a.every((text, place) => text === b[place]);

/** Gives a stack's submissions their students. */
export class Students {
  /** What was changed in the roster to fit the IDs on the sheets. */
  notes: string[] = [];
  private finder?: StudentFinder;
  private clues = new Map<string, FileClue>();
  private seen?: { ids: string[]; names: string[] };

  constructor(private readonly given?: Roster) {}

  /** The roster as it fits the stack. */
  get roster(): Roster | undefined {
    return this.finder?.roster ?? this.given;
  }

  /** Fits the roster to the IDs on the sheets and weighs the files' names, unless both are the same as last time. */
  lookOver(stack: ReadSheet[]): void {
    if (!this.given) return;
    const ids = stack.flatMap((sheet) => {
      const { value = '', doubt = null } = fieldsOf(sheet).studentId ?? {};
      return value !== '' && doubt === null ? value : [];
    });
    const names = stack.flatMap(({ fileName }) => fileName ?? []);
    if (isSame(ids, this.seen?.ids) && isSame(names, this.seen?.names)) return;
    const { roster, notes } = fitRoster(this.given, ids);
    const mostPages = stack.reduce((most, sheet) => Math.max(most, pageCountOf(sheet)), 1);
    this.finder = new StudentFinder(roster);
    this.clues = studentsInFileNames(names, this.finder, mostPages);
    this.notes = notes;
    this.seen = { ids, names };
  }

  /**
   * What the roster can tell of single pages, by which to join them. Each student hands in one of each page, so
   * handwriting is weighed among the pages of one number.
   */
  ownersOfPages(pages: ReadSheet[], { sheets }: Corrections): PageOwners {
    const written = new Map<ReadSheet, string | undefined>();
    for (const alike of groupBy(pages, (page) =>
      pageCountOf(page) > 1 ? pageNumberOf(page) : null,
    ).values()) {
      const matches = this.byHandwriting(
        alike.map((page) => ({ fields: fieldsOf(page, sheets.get(page.id)) })),
      );
      alike.forEach((page, place) => written.set(page, matches[place]?.student?.id));
    }
    return { byHandwriting: (page) => written.get(page), byFile: (page) => this.byFile(page)?.student.id };
  }

  identify(claims: Claim[]): Identity[] {
    const matches = this.byHandwriting(claims);
    return claims.map(({ sheet, fields, corrections }, place) => {
      const byFile = pagesOf(sheet)
        .map((page) => this.byFile(page))
        .find(Boolean);
      const clues = {
        assigned: corrections?.student,
        onSheet: fields.studentId,
        written: matches[place],
        byFile,
      };
      return identify(clues, this.finder);
    });
  }

  private byFile({ fileName }: ReadSheet): FileClue | undefined {
    return fileName === undefined ? undefined : this.clues.get(fileName);
  }

  private byHandwriting(claims: Pick<Claim, 'fields' | 'corrections'>[]) {
    if (!this.finder || !claims.some(({ fields }) => fields.studentId?.written ?? fields.name?.written))
      return [];
    const sheets = claims.map(({ fields, corrections }) => ({ fields, known: corrections?.student }));
    return matchHandwriting(sheets, this.finder.roster);
  }
}
