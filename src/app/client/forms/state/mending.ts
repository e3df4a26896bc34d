/** What a person does to the parts of the open form. */
import { counted } from '../../../../exam/phrases.js';
import type { Block, BoxShape } from '../../../../layout/layout.js';
import type { Rect } from '../../../../vision/geometry.js';
import { holdsBoxes, newPart, type Tool, withNewPart } from '../../../forms/edit/add-part.js';
import type { PrintedGrid } from '../../../forms/edit/direction.js';
import { type MoveScope, resized, searchArea, settled, snapped } from '../../../forms/edit/geometry.js';
import { type Part, titleOf } from '../../../forms/edit/parts.js';
import type { BoxKind } from '../../../forms/snap/find-shape.js';
import { ask } from '../../state/resources.js';
import { attempt, commit, editor, selectionOf, update, work } from './editor.js';

const NOT_FOUND = 'No printed boxes were found there.';

/** Searches run one after another, so that blocks drawn in quick succession are numbered in that order. */
let turn = Promise.resolve();

function search(action: () => Promise<void>): void {
  turn = turn.then(() => attempt('Looking for the printed boxes', action));
}

function findGrid(area: Rect, like?: BoxShape | BoxKind): Promise<PrintedGrid | null> {
  return ask('forms/snap', { background: work().background, area, like });
}

const sizeOf = ({ rows, columns }: PrintedGrid) => `${counted(rows.length, 'row')} of ${columns.length}`;

/** Puts none, one or several parts in the place of one, and selects the one at `chosen` among them. */
export function replacePart(old: Part, parts: Part[], { status = '', key = '', chosen = 0 } = {}): void {
  const index = work().parts.indexOf(old);
  // The part may have been changed or undone while the server searched.
  if (index < 0) return;
  const isSame = parts.length === 1 && editor.selection?.index === index;
  const selection = isSame
    ? editor.selection
    : parts.length > 0
      ? selectionOf(index + Math.min(chosen, parts.length - 1))
      : null;
  commit({ parts: work().parts.toSpliced(index, 1, ...parts) }, { status, selection, key: key || undefined });
}

export function replaceBlock(old: Part, blocks: Block[], chosen = 0): void {
  replacePart(
    old,
    blocks.map((block) => ({ kind: 'block', block })),
    { chosen },
  );
}

export function removePart(part: Part): void {
  replacePart(part, [], { status: `Deleted: ${titleOf(part, work().parts)}.` });
}

/** Adds a part in a drawn area, on the printed boxes if there are any. */
export function addPart(tool: Tool, area: Rect): void {
  const { snaps } = editor;
  update({ tool: null });
  search(async () => {
    const grid = snaps && holdsBoxes(tool) ? await findGrid(area) : null;
    const parts = withNewPart(work().parts, tool, area, grid);
    const [index, replaced] = [parts.length - 1, work().parts.length + 1 - parts.length];
    const isGuess = holdsBoxes(tool) && !grid;
    const status = [
      `Added: ${titleOf(parts[index], parts)}${grid ? `, on ${sizeOf(grid)}` : ''}.`,
      replaced > 0 && `It replaces ${counted(replaced, 'other')}.`,
      isGuess && `${snaps ? NOT_FOUND : ''} Say how many there are, and they are spread over the area.`,
    ];
    commit(
      { parts },
      { status: status.filter(Boolean).join(' '), selection: { ...selectionOf(index), isGuess } },
    );
  });
}

/** Adds a part that replaces nothing and is yet to be moved to its place. Returns its place in the list of parts. */
export function placePart(tool: Tool, area: Rect): number {
  const kept = work().parts.filter(({ kind }) => kind !== 'nameArea' || tool !== kind);
  const selection = { ...selectionOf(kept.length), isGuess: holdsBoxes(tool) };
  update({ tool: null });
  commit(
    { parts: [...kept, newPart(tool, area, null, kept)] },
    { selection, status: 'Now move it to its place.' },
  );
  return kept.length;
}

/** The box to look for when a part is dropped, or null if it is to stay where it was put. */
function soughtBox(part: Part): BoxShape | BoxKind | null {
  if (!editor.snaps || 'area' in part || editor.selection?.isGuess) return null;
  return part.kind === 'block' ? part.block.box : { shape: 'square', outline: 'cell', ...part.row.cell };
}

/** Shows a dragged part where it was dropped at once, and then on the printed boxes. Undo takes back both together. */
function dropThenSnap(old: Part, dropped: Part, area: Rect, snap: (grid: PrintedGrid) => Part | null): void {
  const [key, like] = [`drop ${performance.now()}`, soughtBox(old)];
  replacePart(old, [dropped], { key });
  if (!like) return;
  search(async () => {
    const grid = await findGrid(area, like);
    const part = grid && snap(grid);
    if (part) replacePart(dropped, [part], { key, status: `Snapped to ${sizeOf(grid)}.` });
    else update({ status: 'No such printed boxes were found there, so it stays where you put it.' });
  });
}

export function dropMoved(old: Part, dropped: Part, scope: MoveScope): void {
  dropThenSnap(old, dropped, searchArea(dropped, scope), (grid) => settled(dropped, scope, grid));
}

/** With snapping on, a block takes in the printed boxes of its new area, however many they are. */
export function dropResized(old: Part, area: Rect): void {
  dropThenSnap(old, resized(old, area), area, (grid) => snapped(old, grid));
}

/** Looks afresh for the boxes under a part, of any size. An open outline that a person has chosen is believed. */
export function snapPart(part: Part): void {
  if ('area' in part) return;
  const { shape, outline } = part.kind === 'block' ? part.block.box : {};
  search(async () => {
    const grid = await findGrid(searchArea(part, { level: 'part' }), shape && outline && { shape, outline });
    if (!grid) return update({ status: NOT_FOUND });
    update({ selection: editor.selection && { ...editor.selection, isGuess: false } });
    replacePart(part, [snapped(part, grid)], { status: `Snapped to ${sizeOf(grid)}.` });
  });
}
