/** What a block or a row of cells is for, and the labels and direction that such a thing usually has. */
import {
  type Block,
  type CellRow,
  type FieldBlock,
  isQuestionBlock,
  plainLabels,
  type Role,
} from '../../../layout/layout.js';
import { FIELD_NAMES, roleOf } from '../../../layout/roles.js';
import { withDirection } from './blocks.js';
import { type Direction, directionOf, gridOfBlock, type PrintedGrid } from './direction.js';
import { digitsFrom, fitLabels, numberLabels } from './labels.js';
import { fieldOf, nextQuestion, type Part } from './parts.js';

/** `other` is a field that is only copied into the results, such as a class or a date. */
export type FieldPurpose = Role | 'other';
export type Purpose = FieldPurpose | 'questions';

type Naming = Pick<FieldBlock, 'field' | 'role'>;

const DIGITS = 10;

export function purposeOf(holder: Block | CellRow): Purpose {
  return 'field' in holder ? (roleOf(holder) ?? 'other') : 'questions';
}

/** The name that gives a field its purpose, beside the other parts of the form. */
export function namingFor(purpose: FieldPurpose, others: Part[]): Naming {
  const fields = others.flatMap((part) => fieldOf(part) ?? []);
  if (purpose === 'number') return { field: `q${nextQuestion(others)}`, role: undefined };
  if (purpose !== 'other') {
    const { field = FIELD_NAMES[purpose], role } = fields.find((other) => roleOf(other) === purpose) ?? {};
    return { field, role };
  }
  let count = 1;
  while (fields.some(({ field }) => field === `field${count}`)) count++;
  return { field: `field${count}`, role: undefined };
}

/** The field under another name, with the role that it had. */
export function renamed<Holder extends Naming>(holder: Holder, field: string): Holder {
  const role = roleOf(holder);
  return { ...holder, field, role: role === 'number' || role === roleOf({ field }) ? undefined : role };
}

/** A field's choices run along ten boxes if it has a line of ten, and else along its longer side. */
export function usualDirection(purpose: Purpose, { columns, rows }: PrintedGrid): Direction {
  const hasDigits =
    purpose !== 'name' && purpose !== 'number' && [columns.length, rows.length].includes(DIGITS);
  const isDown = hasDigits ? rows.length === DIGITS : rows.length > columns.length;
  if (purpose !== 'questions') return { choices: isDown ? 'down' : 'right', backwards: false };
  return { choices: columns.length === 1 && isDown ? 'down' : 'right', backwards: false };
}

export function labelsFor(purpose: Purpose, count: number): string[] {
  if (purpose === 'number') return numberLabels(count);
  if (purpose === 'name') return fitLabels(['A'], count);
  const isDigits = purpose === 'id' || (purpose !== 'questions' && count === DIGITS);
  return isDigits ? digitsFrom(0, count) : plainLabels(count);
}

/** The same boxes, put to another purpose. A block that goes from questions to a field or back is also relabelled. */
export function withPurpose(block: Block, purpose: Purpose, others: Part[]): Block {
  const isRelabelled = isQuestionBlock(block) !== (purpose === 'questions');
  const direction = isRelabelled ? usualDirection(purpose, gridOfBlock(block)) : directionOf(block);
  const { count, labels, origin, choiceStep, groupStep, box, choiceOffsets, groupOffsets, boxes } =
    withDirection(block, direction);
  return {
    ...(purpose === 'questions' ? { first: nextQuestion(others) } : namingFor(purpose, others)),
    count,
    labels: isRelabelled ? labelsFor(purpose, labels.length) : labels,
    ...{ origin, choiceStep, groupStep, box, choiceOffsets, groupOffsets, boxes },
  };
}

export function cellsWithPurpose(row: CellRow, purpose: FieldPurpose, others: Part[]): CellRow {
  const characters = {
    id: 'digits',
    name: 'letters',
    version: 'any',
    number: 'number',
    other: 'any',
  } as const;
  return { ...row, ...namingFor(purpose, others), characters: characters[purpose] };
}
