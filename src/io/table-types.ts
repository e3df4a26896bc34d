/** The parts of a table, as it is read and as it is written. */

export interface Row {
  /** Where the row starts in its file, from 1. */
  line: number;
  /** Trimmed. A row may be shorter than the others. */
  cells: string[];
}

export interface Worksheet {
  /** Empty for a file that has no worksheets. */
  name: string;
  rows: Row[];
  hidden?: boolean;
  /** For a text file, each of its lines as typed: its commas may not part cells at all. */
  lines?: string[];
}

/** A string stays text in a spreadsheet, whatever it looks like. */
export type Cell = string | number;
