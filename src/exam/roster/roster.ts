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
}
