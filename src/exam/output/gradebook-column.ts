/** Which column of the gradebook gets the scores, and what it is worth. */
import { foldHeader } from '../table-columns.js';
import type { Roster, RosterEntry } from '../roster/roster.js';
import type { Format } from './gradebook-formats.js';

export interface Target {
  roster?: Roster;
  /** The name of the gradebook's column. */
  assignment?: string;
}

export interface ScoreColumn {
  name: string;
  /** Its header in the roster, where it has one. */
  existing?: string;
  /** Undefined where the roster does not say. */
  worth?: number;
  /** What the student has there already; empty for nothing. */
  earlierScore(student: RosterEntry): string;
  warnings: string[];
}

/** Moodle exports a dash for no score. */
const scoreIn = ({ cells }: RosterEntry, place: number) => (cells?.[place] ?? '').replace(/^-$/, '');

/** The roster's column of that name. With no name, its only column, provided that it holds no scores to lose. */
function chooseColumn(format: Format, { roster, assignment }: Target, title: string): ScoreColumn {
  const columns = (roster?.columns ?? []).flatMap((header, place) => {
    const column = format.column(header, roster?.pointsPossible?.[place] ?? '');
    return column ? { ...column, header, place } : [];
  });
  const open = columns.filter(({ isClosed }) => !isClosed);
  const isUnused = ({ place }: { place: number }) =>
    roster?.students.every((student) => scoreIn(student, place) === '');
  const name = assignment ?? title;
  const namesakes = columns.filter((column) =>
    [column.header, column.name].map(foldHeader).includes(foldHeader(name)),
  );
  const candidates =
    assignment === undefined && open.length === 1
      ? open
      : namesakes.filter((column) => open.includes(column));
  const usable = assignment === undefined ? candidates.filter(isUnused) : candidates;
  if (usable.length === 1) {
    const [{ header, place, worth, name: own }] = usable;
    return {
      name: own,
      existing: header,
      worth,
      earlierScore: (student) => scoreIn(student, place),
      warnings: [],
    };
  }
  const isTaken = namesakes.length > 0 || format.identity.map(foldHeader).includes(foldHeader(name));
  if (!isTaken) return { name, earlierScore: () => '', warnings: [] };
  // An importer would match a new column of the same name to the one that must not be written.
  const why =
    usable.length > 1
      ? 'names several columns (give the whole header to choose one)'
      : namesakes.some((column) => open.includes(column))
        ? 'already holds scores (give it as the assignment to replace them)'
        : `is a column that ${format.title} fills itself, or that takes no points`;
  const warning = `"${name}" ${why}, so the scores go into a new column, "${name} (scanned)".`;
  return { name: `${name} (scanned)`, earlierScore: () => '', warnings: [warning] };
}

export function scoreColumnOf(format: Format, target: Target, title: string): ScoreColumn {
  const column = chooseColumn(format, target, title);
  if (column.existing === undefined && format.withoutColumn) column.warnings.push(format.withoutColumn);
  if (!format.reserved?.pattern.test(column.name)) return column;
  const { respell } = format.reserved;
  const warning = `${format.title} ignores a column named like "${column.name}", which it takes for one of its own totals. The file calls it "${respell(column.name)}".`;
  const existing = column.existing && respell(column.existing);
  return { ...column, name: respell(column.name), existing, warnings: [...column.warnings, warning] };
}
