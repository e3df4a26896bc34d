/** Changes to the picked box of a block, to its group or to its choice: for forms whose boxes lie in no even grid. */
import { type Block, isQuestionBlock } from '../../../../layout/layout.js';
import {
  changingGroup,
  splitBefore,
  withLabels,
  withoutChoice,
  withoutGroup,
  withShape,
} from '../../../forms/edit/blocks.js';
import { fitLabels } from '../../../forms/edit/labels.js';
import { numbersOf } from '../../../forms/edit/parts.js';
import { SelectField } from '../../parts/fields.js';
import { CountInput, More } from '../inputs.js';
import { type Selection, update } from '../state/editor.js';
import { replaceBlock } from '../state/mending.js';
import type { BlockPart } from './block-inputs.js';
import { ShapeInputs } from './shape-inputs.js';

export function ScopeChoice(props: {
  selection: Selection;
  options: Partial<Record<Selection['level'], string>>;
}) {
  const { selection, options } = props;
  return (
    <SelectField
      label="Dragging and the arrow keys move"
      value={selection.level}
      options={options}
      onChange={(level) => update({ selection: { ...selection, level } })}
    />
  );
}

export function OneBox({ part, selection }: { part: BlockPart; selection: Selection }) {
  const { block } = part;
  const { group, choice } = selection;
  const noun = isQuestionBlock(block) ? 'question' : 'character';
  const name = `${noun} ${isQuestionBlock(block) ? numbersOf(block)[group] : group + 1}`;
  const label = block.labels[choice];
  const pick = (change: Partial<Selection>) => update({ selection: { ...selection, ...change } });
  const alone = (change: (one: Block) => Block[]) =>
    replaceBlock(part, changingGroup(block, group, change), Math.min(group, 1));
  const action = (text: string, act: () => void) => (
    <button class="wide" onClick={act}>
      {text}
    </button>
  );
  return (
    <More title="Uneven rows and single boxes">
      <small class="wide">Click a box of the block to pick it, or count to it here.</small>
      <CountInput
        label={`Picked ${noun}`}
        value={group + 1}
        max={block.count}
        onChange={(place) => pick({ group: place - 1 })}
      />
      <CountInput
        label="Picked choice"
        value={choice + 1}
        max={block.labels.length}
        onChange={(place) => pick({ choice: place - 1 })}
      />
      <ScopeChoice
        selection={selection}
        options={{ part: 'The whole block', group: `One ${noun}`, choice: `One choice of every ${noun}` }}
      />
      {action(`Remove box ${label} from ${name}`, () => alone((one) => withoutChoice(one, choice)))}
      {action(`Add a box to ${name}`, () =>
        alone((one) => [withLabels(one, fitLabels(one.labels, one.labels.length + 1))]),
      )}
      {action(`Remove ${name}`, () => replaceBlock(part, withoutGroup(block, group)))}
      {action(`Remove box ${label} from every ${noun}`, () =>
        replaceBlock(part, withoutChoice(block, choice)),
      )}
      {group > 0 &&
        action(`Start a new block at ${name}`, () => replaceBlock(part, splitBefore(block, group), 1))}
      <ShapeInputs
        name={`Choice ${label}`}
        box={block.boxes?.[choice] ?? block.box}
        onChange={(change) => replaceBlock(part, [withShape(block, change, choice)])}
      />
    </More>
  );
}
