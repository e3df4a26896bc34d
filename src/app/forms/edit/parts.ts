/** A layout as the editor holds it: one list of the things that a person can select on the picture. */
import { range } from '../../../base/numbers.js';
import { spanned } from '../../../exam/phrases.js';
import {
  type Block,
  type CellRow,
  type FieldBlock,
  isQuestionBlock,
  type Layout,
  type LeftOut,
  type QuestionBlock,
  questionNamed,
  type WrittenAnswer,
} from '../../../layout/layout.js';
import { roleOf } from '../../../layout/roles.js';
import { type Rect, unionOf } from '../../../vision/geometry.js';
import { placesOfBlock, placesOfCells, rectsOf } from './places.js';

export type Part =
  | { kind: 'block'; block: Block }
  | { kind: 'cells'; row: CellRow }
  | ({ kind: 'written' } & WrittenAnswer)
  | { kind: 'nameArea'; area: Rect }
  | ({ kind: 'leftOut' } & LeftOut);

/** What a layout says of the form as a whole. Its pictures are made anew whenever it is tried or saved. */
export type Settings = Pick<Layout, 'name' | 'page' | 'marking' | 'part' | 'frame'>;

export interface EditableLayout {
  settings: Settings;
  parts: Part[];
}

export function editableOf(layout: Layout): EditableLayout {
  const { name, page, marking, part, frame, nameArea } = layout;
  const parts: Part[] = [
    ...layout.blocks.map((block) => ({ kind: 'block' as const, block })),
    ...(layout.cells ?? []).map((row) => ({ kind: 'cells' as const, row })),
    ...(layout.writtenAnswers ?? []).map((answer) => ({ kind: 'written' as const, ...answer })),
    ...(nameArea ? [{ kind: 'nameArea' as const, area: nameArea }] : []),
    ...(layout.leftOut ?? []).map((leftOut) => ({ kind: 'leftOut' as const, ...leftOut })),
  ];
  return { settings: { name, page, marking, part, frame }, parts };
}

export function partsOfKind<Kind extends Part['kind']>(parts: Part[], kind: Kind) {
  return parts.filter((part): part is Extract<Part, { kind: Kind }> => part.kind === kind);
}

/** The parts in the order in which `editableOf` would give them back from their layout. */
export function inFileOrder(parts: Part[]): Part[] {
  return (['block', 'cells', 'written', 'nameArea', 'leftOut'] as const).flatMap((kind) =>
    partsOfKind(parts, kind),
  );
}

export function layoutOf({ settings, parts }: EditableLayout): Layout {
  const ifAny = <T>(items: T[]) => (items.length > 0 ? items : undefined);
  return {
    format: 1,
    ...settings,
    nameArea: partsOfKind(parts, 'nameArea')[0]?.area,
    blocks: partsOfKind(parts, 'block').map(({ block }) => block),
    cells: ifAny(partsOfKind(parts, 'cells').map(({ row }) => row)),
    writtenAnswers: ifAny(partsOfKind(parts, 'written').map(({ question, area }) => ({ question, area }))),
    leftOut: ifAny(partsOfKind(parts, 'leftOut').map(({ area, reason }) => ({ area, reason }))),
  };
}

/** The boxes of a block or the cells of a row, group by group. Any other part is one rectangle. */
export function rectsOfPart(part: Part): Rect[][] {
  if (part.kind === 'block') return rectsOf(placesOfBlock(part.block), part.block.boxes);
  return part.kind === 'cells' ? rectsOf(placesOfCells(part.row)) : [[part.area]];
}

export const areaOf = (part: Part): Rect => unionOf(rectsOfPart(part).flat());

/** The field that a part belongs to, or null. */
export function fieldOf(part: Part): FieldBlock | CellRow | null {
  if (part.kind === 'cells') return part.row;
  return part.kind === 'block' && !isQuestionBlock(part.block) ? part.block : null;
}

export function numbersOf({ first, increment = 1, count }: QuestionBlock): number[] {
  return range(count).map((group) => first + group * increment);
}

/** The numbers of the questions that are answered in a part. */
export function questionsIn(part: Part): number[] {
  if (part.kind === 'written') return [part.question];
  if (part.kind === 'block' && isQuestionBlock(part.block)) return numbersOf(part.block);
  const number = questionNamed(fieldOf(part)?.field ?? '');
  return number === null ? [] : [number];
}

export const nextQuestion = (parts: Part[]) => Math.max(0, ...parts.flatMap(questionsIn)) + 1;

/** `Question 7`, `Questions 1 to 20`. */
function questionsTitle(numbers: number[]): string {
  return `${numbers.length === 1 ? 'Question' : 'Questions'} ${spanned(numbers)}`;
}

export function fieldTitle(field: Pick<FieldBlock, 'field' | 'role'>): string {
  const number = questionNamed(field.field);
  if (number !== null) return `Question ${number}, a number`;
  const titles = { id: 'Student ID', name: 'Name', version: 'Version', number: null };
  return titles[roleOf(field) ?? 'number'] ?? `Field “${field.field}”`;
}

/** The parts of one kind that are joined into one field with this one, in order. It is among them. */
export function joinedWith(part: Part, parts: Part[]): Part[] {
  const name = fieldOf(part)?.field;
  return parts.filter((other) => other.kind === part.kind && name && fieldOf(other)?.field === name);
}

/** What the page calls a part. */
export function titleOf(part: Part, parts: Part[]): string {
  if (part.kind === 'nameArea') return 'Space for the name';
  if (part.kind === 'leftOut') return 'Left out';
  if (part.kind === 'written') return `Question ${part.question}, written`;
  const field = fieldOf(part);
  if (!field) return questionsTitle(questionsIn(part));
  const joined = joinedWith(part, parts);
  const piece = joined.length > 1 ? `, piece ${joined.indexOf(part) + 1} of ${joined.length}` : '';
  return `${fieldTitle(field)}${part.kind === 'cells' ? ', handwritten' : ''}${piece}`;
}
