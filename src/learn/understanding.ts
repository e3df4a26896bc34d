/** What learning has made of a form, and how its parts are named to a person. */
import { formatRanges } from '../base/ranges.js';
import { centreOf, unionOf } from '../vision/geometry.js';
import { extentOf } from './grids/grid.js';
import type { Field } from './meaning/fields.js';
import type { Numbered } from './meaning/numbering.js';
import type { Omitted } from './meaning/omitted.js';
import type { Part } from './meaning/part.js';
import type { Paper } from './write/paper.js';
import { onPaper } from './write/to-blocks.js';

export interface Understanding {
  questions: Numbered[];
  fields: Field[];
  omitted: Omitted[];
  paper: Paper;
  /** Whether the print showed which way is up. */
  settled: boolean;
}

/** `questions 1-5, 8`, or nothing for none. */
export function listQuestions(numbers: number[]): string {
  const text = formatRanges(numbers);
  return text && `${numbers.length === 1 ? 'question' : 'questions'} ${text}`;
}

export const longestLine = ({ lines }: Part) =>
  lines.reduce((a, b) => (b.labels.length > a.labels.length ? b : a));
export const areaOf = (parts: Part[], paper: Paper) =>
  onPaper(unionOf(parts.map(({ grid }) => extentOf(grid))), paper);

/** Names a grid for a person: `5 × 20 boxes at the top left`. */
export function gridAt(part: Part, paper: Paper): string {
  const { x, y } = centreOf(areaOf([part], paper));
  const third = (share: number, names: string[]) => names[share < 1 / 3 ? 0 : share < 2 / 3 ? 1 : 2];
  const place = `${third(y / paper.size.height, ['top', 'middle', 'bottom'])} ${third(x / paper.size.width, ['left', 'centre', 'right'])}`;
  return `${part.grid.rows[0].length} × ${part.grid.rows.length} boxes at the ${place}`;
}
