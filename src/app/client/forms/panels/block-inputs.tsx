/** The settings of a whole block. */
import {
  type Block,
  type FieldBlock,
  isQuestionBlock,
  type QuestionBlock,
} from '../../../../layout/layout.js';
import {
  spreadAgain,
  usualMargin,
  usualNumberArea,
  withDirection,
  withFirst,
  withGroupCount,
  withLabels,
  withShape,
} from '../../../forms/edit/blocks.js';
import { type Direction, directionOf, runsAcross } from '../../../forms/edit/direction.js';
import { fitLabels, parseLabels } from '../../../forms/edit/labels.js';
import { areaOf, type Part } from '../../../forms/edit/parts.js';
import { purposeOf, withPurpose } from '../../../forms/edit/purposes.js';
import { SelectField } from '../../parts/fields.js';
import { CountInput, More, TextInput, Tick } from '../inputs.js';
import { replaceBlock } from '../state/mending.js';
import { FIELD_PURPOSES, FieldNaming, othersThan } from './field-naming.js';
import { MOST } from './limits.js';
import { RectInputs } from './rect-inputs.js';
import { ShapeInputs } from './shape-inputs.js';

export type BlockPart = Extract<Part, { kind: 'block' }>;

const DIRECTIONS: Record<Direction['choices'], string> = {
  right: 'From left to right',
  left: 'From right to left',
  down: 'From top to bottom',
  up: 'From bottom to top',
};

function Numbering({ block, set }: { block: QuestionBlock; set(block: Block): void }) {
  const { first, increment = 1, printedFirst = first, number, margin } = block;
  return (
    <More title="Printed numbers and margins">
      <CountInput
        label="Numbers go up by"
        value={increment}
        max={MOST.groups}
        onChange={(by) => set({ ...block, increment: by > 1 ? by : undefined })}
      />
      <CountInput
        label="First printed number"
        value={printedFirst}
        min={0}
        max={MOST.question}
        onChange={(printed) => set({ ...block, printedFirst: printed === first ? undefined : printed })}
      />
      <Tick
        label="Check the printed numbers on each sheet"
        value={number !== undefined}
        onChange={(isOn) => set({ ...block, number: isOn ? usualNumberArea(block) : undefined })}
      />
      {number && (
        <RectInputs name="Number's" rect={number} onChange={(rect) => set({ ...block, number: rect })} />
      )}
      <Tick
        label="Students write corrections in a margin"
        value={margin !== undefined}
        onChange={(isOn) => set({ ...block, margin: isOn ? usualMargin(block) : undefined })}
      />
      {margin && (
        <RectInputs name="Margin's" rect={margin} onChange={(rect) => set({ ...block, margin: rect })} />
      )}
    </More>
  );
}

/** While a block's boxes are a guess, other counts share out the same area. Afterwards they make it longer or shorter. */
export function BlockInputs({ part, isGuess }: { part: BlockPart; isGuess?: boolean }) {
  const { block } = part;
  const set = (changed: Block) => replaceBlock(part, [changed]);
  const setCounted = (changed: Block) => set(isGuess ? spreadAgain(changed, areaOf(part)) : changed);
  const setLabels = (text: string) => {
    const labels = parseLabels(text).map((label) => label.slice(0, MOST.labelLength));
    if (labels.length > 0) setCounted(withLabels(block, labels.slice(0, MOST.choices)));
  };
  const direction = directionOf(block);
  const isQuestions = isQuestionBlock(block);
  return (
    <>
      <div class="inputs">
        <SelectField
          label="These boxes are for"
          value={purposeOf(block)}
          options={{ questions: 'Questions', ...FIELD_PURPOSES }}
          onChange={(purpose) => set(withPurpose(block, purpose, othersThan(part)))}
        />
        {isQuestions ? (
          <CountInput
            label="First number"
            value={block.first}
            max={MOST.question}
            onChange={(first) => set(withFirst(block, first))}
          />
        ) : (
          <FieldNaming<FieldBlock> holder={block} onChange={set} />
        )}
        <CountInput
          label={isQuestions ? 'Questions' : 'Characters'}
          value={block.count}
          max={MOST.groups}
          onChange={(count) => setCounted(withGroupCount(block, count))}
        />
        <CountInput
          label="Choices"
          value={block.labels.length}
          max={MOST.choices}
          onChange={(count) => setCounted(withLabels(block, fitLabels(block.labels, count)))}
        />
        <TextInput
          label="Labels"
          value={block.labels.join(' ')}
          hint="With spaces between them, or a range such as 0-9."
          onChange={setLabels}
        />
        <SelectField
          label="The choices run"
          value={direction.choices}
          options={DIRECTIONS}
          onChange={(choices) => set(withDirection(block, { ...direction, choices }))}
        />
        <Tick
          label={`Count the ${isQuestions ? 'questions' : 'characters'} from the ${runsAcross(direction) ? 'bottom' : 'right'}`}
          value={direction.backwards}
          onChange={(backwards) => set(withDirection(block, { ...direction, backwards }))}
        />
      </div>
      <More title="Shape of the boxes">
        <ShapeInputs name="Box" box={block.box} onChange={(change) => set(withShape(block, change))} />
      </More>
      {isQuestions ? (
        <Numbering block={block} set={set} />
      ) : (
        <More title="Unmarked characters">
          <TextInput
            label="An unmarked character reads as"
            value={block.empty ?? ''}
            hint="If this is empty, it reads as nothing, or as a space between marked ones."
            attributes={{ maxLength: MOST.labelLength }}
            onChange={(empty) => set({ ...block, empty: empty || undefined })}
          />
        </More>
      )}
    </>
  );
}
