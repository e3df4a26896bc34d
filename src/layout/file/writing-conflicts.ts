/** The faults of a layout's cells and written answers that no schema can state. */
import { centreOf, type Rect } from '../../vision/geometry.js';
import { cellsOfRow } from '../cells.js';
import {
  type Block,
  type CellRow,
  isQuestionBlock,
  type Layout,
  questionNamed,
  type WrittenAnswer,
} from '../layout.js';
import { lengthFault } from './conflicts.js';

/** The well-formed items of each list, by their places in the file. */
export interface Contents {
  blocks: Map<number, Block>;
  cells: Map<number, CellRow>;
  writtenAnswers: Map<number, WrittenAnswer>;
}

/** Cells share their sides, so they overlap only when this much nearer than their size. */
const COLLISION_SHARE = 0.5;

function isOutside(rect: Rect, page?: Layout['page']): boolean {
  const { x, y } = centreOf(rect);
  return page !== undefined && (x < 0 || y < 0 || x > page.width || y > page.height);
}

function faultsOfRow(row: CellRow, page?: Layout['page']): string[] {
  const { offsets, count, step, cell } = row;
  const isShort = Math.hypot(step[0] / cell.width, step[1] / cell.height) < COLLISION_SHARE;
  return [
    lengthFault('.offsets', offsets, count, 'cell'),
    !offsets && count > 1 && isShort && '.step: is so short that the cells overlap',
    cellsOfRow(row).some(({ rect }) => isOutside(rect, page)) && ': some of its cells lie outside the page',
  ].filter((fault) => fault !== false);
}

/** A number question may have both boxes and cells, as one field. Any other question is answered in one place only. */
function repeatedQuestions({ blocks, cells, writtenAnswers }: Contents): string[] {
  const owners = new Map<number | null, string>();
  const faults: string[] = [];
  const objectTo = (path: string, number: number | null) => {
    if (number !== null && owners.has(number))
      faults.push(`${path}: question ${number} is also in ${owners.get(number)}`);
  };
  for (const [place, block] of blocks) {
    if (!isQuestionBlock(block)) continue;
    for (let row = 0; row < block.count; row++)
      owners.set(block.first + row * (block.increment ?? 1), `blocks[${place}]`);
  }
  for (const [place, { field }] of cells) objectTo(`cells[${place}].field`, questionNamed(field));
  for (const [place, { field }] of cells) owners.set(questionNamed(field), `cells[${place}]`);
  for (const [place, block] of blocks)
    if (!isQuestionBlock(block)) owners.set(questionNamed(block.field), `blocks[${place}]`);
  for (const [place, { question }] of writtenAnswers) {
    objectTo(`writtenAnswers[${place}].question`, question);
    owners.set(question, `writtenAnswers[${place}]`);
  }
  return faults;
}

/** Each as `path: fault`. */
export function writingConflictsOf(contents: Contents, page?: Layout['page']): string[] {
  return [
    ...[...contents.cells].flatMap(([place, row]) =>
      faultsOfRow(row, page).map((fault) => `cells[${place}]${fault}`),
    ),
    ...[...contents.writtenAnswers].flatMap(([place, { area }]) =>
      isOutside(area, page) ? [`writtenAnswers[${place}].area: lies outside the page`] : [],
    ),
    ...repeatedQuestions(contents),
  ];
}
