/** All that the form editor holds. It outlives a change of view, so that a person can look at the exam and come back. */
import type { Tool } from '../../../forms/edit/add-part.js';
import type { MoveScope } from '../../../forms/edit/geometry.js';
import { type History, historyOf, recorded, redone, undone } from '../../../forms/edit/history.js';
import {
  inFileOrder,
  layoutOf,
  type EditableLayout,
  type Part,
  rectsOfPart,
} from '../../../forms/edit/parts.js';
import type {
  Background,
  CornerGuess,
  Draft,
  Fault,
  HeldFile,
  Note,
  Trial,
} from '../../../forms/protocol.js';
import { ask, messageOf, redraw } from '../../state/resources.js';

/** What Undo takes back. */
export interface Work extends EditableLayout {
  background: Background;
  notes: Note[];
}

/** One page of a file that the server holds. */
export interface PageOfFile {
  file: HeldFile;
  page: number;
}

export type Stage =
  /** `layout` is one that was opened and still needs a picture of its form. */
  | { name: 'start'; layout?: HeldFile }
  | { name: 'learning'; step: string; share: number; stop: AbortController }
  | { name: 'corners'; guess: CornerGuess; refusal?: string }
  | { name: 'mending' }
  | { name: 'trial'; sheet: PageOfFile; trial: Trial };

export interface Selection {
  /** The part's place in the list of parts. */
  index: number;
  group: number;
  choice: number;
  level: MoveScope['level'];
  /** Whether the part was drawn where no printed boxes were found, so that its boxes are still a guess. */
  isGuess?: boolean;
}

interface Editor {
  stage: Stage;
  /** The picture of the form. */
  form?: PageOfFile;
  history?: History<Work>;
  /** The work as it was last given to the exam or downloaded. */
  saved?: Work;
  /** The work as it was last given to the exam. */
  inUse?: Work;
  /** The sheet of the last trial, to try again. */
  sheet?: PageOfFile;
  selection: Selection | null;
  /** What the next drag on the picture adds. */
  tool: Tool | null;
  snaps: boolean;
  zoom: number;
  faults: { text: string; parts: Part[] }[];
  /** What the editor is waiting for, such as `Reading the sheet`. */
  busy?: string;
  /** What the last action did. */
  status: string;
  warnings: string[];
}

export const editor: Editor = {
  stage: { name: 'start' },
  selection: null,
  tool: null,
  snaps: true,
  zoom: 1,
  faults: [],
  status: '',
  warnings: [],
};

export function update(change: Partial<Editor>): void {
  Object.assign(editor, change);
  redraw();
}

/** Only for the stages that have a form open. */
export function work(): Work {
  if (!editor.history) throw new Error('No form is open.');
  return editor.history.present;
}

export const draft = (): Draft => ({ layout: layoutOf(work()), background: work().background });

export const selectionOf = (index: number): Selection => ({ index, group: 0, choice: 0, level: 'part' });

export function scopeOf({ level, group, choice }: Selection): MoveScope {
  return level === 'part' ? { level } : { level, index: level === 'group' ? group : choice };
}

/** The selection, as far as the parts still have what it names. */
function within(parts: Part[], selection: Selection | null): Selection | null {
  if (!selection || !parts[selection.index]) return null;
  const groups = rectsOfPart(parts[selection.index]);
  const [group, choice] = [
    Math.min(selection.group, groups.length - 1),
    Math.min(selection.choice, groups[0].length - 1),
  ];
  return { ...selection, group, choice };
}

async function checkFaults(checked: Work): Promise<void> {
  const parts = inFileOrder(checked.parts);
  const faults = await ask<Fault[]>('forms/check', { layout: layoutOf(checked) }).catch((error): Fault[] => [
    { text: messageOf(error), parts: [] },
  ]);
  if (editor.history?.present !== checked) return;
  update({
    faults: faults.map(({ text, parts: places }) => ({ text, parts: places.map((place) => parts[place]) })),
  });
}

function moveTo(history: History<Work>, status: string, selection: Selection | null): void {
  update({ history, status, warnings: [], selection: within(history.present.parts, selection) });
  void checkFaults(history.present);
}

interface Outcome {
  status?: string;
  selection?: Selection | null;
  /** See `History`. */
  key?: string;
}

/** Makes a change that Undo can take back. */
export function commit(
  change: Partial<Work>,
  { status = '', selection = editor.selection, key }: Outcome = {},
): void {
  moveTo(recorded(editor.history ?? historyOf(work()), { ...work(), ...change }, key), status, selection);
}

/** Opens new work. Undo goes back to what was open before, if anything was. */
export function begin(next: Work, status: string): void {
  moveTo(editor.history ? recorded(editor.history, next) : historyOf(next), status, null);
  update({ stage: { name: 'mending' }, tool: null, faults: [] });
}

export function undo(): void {
  if (editor.history?.past.length)
    moveTo(undone(editor.history), 'The last change is undone.', editor.selection);
}

export function redo(): void {
  if (editor.history?.future.length)
    moveTo(redone(editor.history), 'The change is made again.', editor.selection);
}

/** Shows what is being waited for while an action runs, and then why it failed, if it did. */
export async function attempt(busy: string, action: () => Promise<void>): Promise<void> {
  update({ busy, status: '', warnings: [] });
  try {
    await action();
  } catch (error) {
    update({ warnings: [messageOf(error)] });
  }
  update({ busy: undefined });
}

addEventListener('beforeunload', (event) => {
  if (editor.history?.past.length && editor.history.present !== editor.saved) event.preventDefault();
});
