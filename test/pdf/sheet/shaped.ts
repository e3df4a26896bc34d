import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { printSheets } from '../../../src/pdf/sheet/print-sheets.js';
import { formOf } from './printed.js';

const choices = (count, questions) => Array(questions).fill({ kind: 'choice', choices: count });
export const WRITTEN = { kind: 'written', lines: 12 };
const NUMBER = { kind: 'number', positions: 6 };

/** Boxes of many kinds, then a frame: a second page begins with whatever is added. */
export const MIXED = [
  ...choices(4, 6),
  { kind: 'true-false' },
  ...choices(5, 1),
  ...choices(2, 1),
  NUMBER,
  ...choices(7, 2),
  NUMBER,
  { ...WRITTEN, lines: 8 },
];

/** Each page of the first sheet, as a blank form. */
export async function printedPages(folder, name, options) {
  const { pdf, sheets } = await printSheets(options);
  const path = join(folder, `${name}.pdf`);
  writeFileSync(path, pdf);
  const forms = [];
  for (const [place, layout] of sheets[0].entries()) forms.push(await formOf(path, layout, place + 1));
  return forms;
}
