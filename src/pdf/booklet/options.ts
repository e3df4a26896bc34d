import type { OnProgress } from '../../base/progress.js';
import type { Student } from '../../exam/results.js';
import type { Roster, RosterOptions } from '../../exam/roster/roster.js';
import type { BankFormat } from '../../questions/bank.js';
import type { Problem } from '../../questions/problems.js';

/** One for each letter. */
export const MOST_VERSIONS = 26;
export const HIGHEST_SEED = 2 ** 32 - 1;
/** Of the questions in all booklets together: 5,000 students with 100 questions each. */
export const MOST_PRINTED_QUESTIONS = 500_000;

export interface BookletOptions extends RosterOptions {
  /** How many lettered versions to make. If left out, one, or none where there is a roster. */
  versions?: number;
  /** A class list or its path. Each student gets a named booklet in an order of their own. */
  roster?: string | Roster;
  /** If left out, the seed that the folder already has, or else a random one. */
  seed?: number;
  /** False keeps the bank's order of questions and choices. */
  shuffle?: boolean;
  /** Leaves out what cannot be printed, rather than failing. */
  skipUnsupported?: boolean;
  /** Allows the keys that the folder holds to change. */
  replace?: boolean;
  /** If left out, the bank's own, or else the name of its file. */
  title?: string;
  paper?: 'letter' | 'a4';
  /** How a student says who they are on the sheet of a lettered version: `boxes` if left out. */
  id?: 'boxes' | 'written' | 'name';
  idDigits?: number;
  /** A font file for a script that neither DejaVu Sans nor the computer's fonts have. */
  font?: string;
  /** Called after each booklet. */
  onProgress?: OnProgress;
  /** Stops the work between booklets. The folder is then left as it was. */
  signal?: AbortSignal;
}

export interface PrintedBooklet {
  /** The PDF that holds it. */
  file: string;
  version: string;
  student?: Student;
  /** Page numbers in that PDF, from 1. The answer sheet begins at `sheetPage`. */
  firstPage: number;
  sheetPage: number;
  lastPage: number;
}

export interface MadeBooklets {
  title: string;
  format: BankFormat;
  seed: number;
  /** How many each booklet has. */
  questions: number;
  /** The PDFs to print. */
  files: string[];
  /** The table of all keys, for the teacher. */
  keysFile: string;
  booklets: PrintedBooklet[];
  /** What `skipUnsupported` left out. */
  skipped: Problem[];
  /** How the roster was read. */
  notes: string[];
  warnings: string[];
}
