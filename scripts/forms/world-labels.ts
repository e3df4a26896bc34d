/** The labels of the real forms in the public data's `world` folder. */
import { readFileSync } from 'node:fs';
import { publicData } from '../public-data.js';

export interface LabelledSheet {
  file: string;
  page?: number;
  answers?: Record<string, string>;
  studentId?: string;
  /** Each stands in some field or answer. */
  values?: string[];
  /** So many marks are unclear to the eye too. */
  unclear?: number;
}

interface Truth {
  /** The arguments of `grade layout learn`. A form that is only there for its template has none. */
  learn?: string[];
  questions?: number | null;
  sheets: LabelledSheet[];
}

export const truthOf = (name: string) =>
  JSON.parse(readFileSync(publicData('world', name, 'truth.json'), 'utf8')) as Truth;

/** The labels name the choices A, B, C also where the form prints 1, 2, 3. */
export const asLetters = (marked: string) =>
  marked.replace(/[1-9]/g, (digit) => 'ABCDEFGHI'[Number(digit) - 1]);
