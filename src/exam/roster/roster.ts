import type { Student } from '../results.js';

export interface RosterEntry extends Student {
  /** The student's other identifiers, such as a user name. */
  aliases?: string[];
  /** The student's row of the roster file, from which a gradebook export copies. */
  cells?: string[];
}

export interface Roster {
  /** The headers of the roster file. */
  columns?: string[];
  students: RosterEntry[];
  /** The row of a Canvas export that says what each column is worth. */
  pointsPossible?: string[];
  /** Whether the teacher named the column of IDs, so that no other is taken for it. */
  idColumnGiven?: boolean;
}

/** A column is named by its header, its number from 1, or its letter in a spreadsheet. */
export interface RosterOptions {
  idColumn?: string;
  /** Several columns are joined with `+`, as in `Given+Family`. */
  nameColumn?: string;
}

export interface RosterFile {
  roster: Roster;
  warnings: string[];
  /** How the file was taken, as sentences. Unlike a warning, a note asks for nothing. */
  notes?: string[];
}
