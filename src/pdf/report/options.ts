import type { Paper } from '../document.js';

export interface ReportOptions {
  /** Leaves the right answers out of what students get, and with them each question's verdict and points. */
  hideKey?: boolean;
  /** `letter` if left out. */
  paper?: Paper;
  /** A font file, used before the built-in font for every character that it has. */
  font?: string;
}

export interface ExamReportOptions extends ReportOptions {
  /** The most threads to use; one for each core if left out. */
  jobs?: number;
  /** Called after each sheet. */
  onProgress?(done: number, total: number): void;
}

export interface Report {
  pdf: Uint8Array;
  /** Sentences for the teacher, such as that the font lacks a character of a name. */
  warnings: string[];
}
