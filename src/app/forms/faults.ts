/** The checks of a layout file, worded for a person who sees the form and not the file. */
import { conflictsOf } from '../../layout/file/conflicts.js';
import { writingConflictsOf } from '../../layout/file/writing-conflicts.js';
import type { Layout } from '../../layout/layout.js';
import { editableOf, type Part, partsOfKind, titleOf } from './edit/parts.js';
import type { Fault } from './protocol.js';

/** A check names an item by its list and place, and then perhaps one of its members: `blocks[2].first`. */
const PATH = /\b(blocks|cells|writtenAnswers)\[(\d+)\](?:\.(\w+))?/g;
const KINDS: Record<string, Part['kind']> = { blocks: 'block', cells: 'cells', writtenAnswers: 'written' };
/** The members that a fault speaks of as "it" or "two". The faults of the others are clear without them. */
const MEMBERS: Record<string, string> = {
  labels: 'the label',
  choiceStep: 'the step from choice to choice',
  groupStep: 'the step from group to group',
  step: 'the step from cell to cell',
  choiceOffsets: 'of its choices,',
  groupOffsets: 'of its groups,',
};

/** Why a layout whose members are all well formed cannot be used. Parts are counted as in `editableOf(layout)`. */
export function faultsOf(layout: Layout): Fault[] {
  const { parts } = editableOf(layout);
  const { blocks, cells = [], writtenAnswers = [], page } = layout;
  if (blocks.length + cells.length + writtenAnswers.length === 0) {
    return [{ text: 'The form has nothing to read yet. Add its questions.', parts: [] }];
  }
  const contents = {
    blocks: new Map(blocks.entries()),
    cells: new Map(cells.entries()),
    writtenAnswers: new Map(writtenAnswers.entries()),
  };
  return [...conflictsOf(contents.blocks, page), ...writingConflictsOf(contents, page)].map((line) => {
    const named: number[] = [];
    let member = '';
    const text = line.replace(PATH, (_, list: string, place: string, name = '') => {
      const part = partsOfKind(parts, KINDS[list])[Number(place)];
      member ||= MEMBERS[name] ?? '';
      named.push(parts.indexOf(part));
      return named.length === 1 ? titleOf(part, parts) : `“${titleOf(part, parts)}”`;
    });
    return { text: `${member ? text.replace(': ', `: ${member} `) : text}.`, parts: named };
  });
}
