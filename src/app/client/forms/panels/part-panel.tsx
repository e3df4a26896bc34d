/** The settings of the selected part. */
import type { CellRow } from '../../../../layout/layout.js';
import { spreadGrid } from '../../../forms/edit/direction.js';
import { changingPlaces, moved, resized, snapped } from '../../../forms/edit/geometry.js';
import { areaOf, joinedWith, type Part, titleOf } from '../../../forms/edit/parts.js';
import { placesOfCells, withCount } from '../../../forms/edit/places.js';
import { cellsWithPurpose, type FieldPurpose, purposeOf } from '../../../forms/edit/purposes.js';
import { SelectField } from '../../parts/fields.js';
import { CountInput, More } from '../inputs.js';
import { commit, type Selection, selectionOf, work } from '../state/editor.js';
import { addPart, removePart, replacePart, snapPart } from '../state/mending.js';
import { BlockInputs } from './block-inputs.js';
import { FIELD_PURPOSES, FieldNaming, othersThan } from './field-naming.js';
import { MOST } from './limits.js';
import { ScopeChoice, OneBox } from './one-box.js';
import { RectInputs } from './rect-inputs.js';

interface PanelProps<Kind extends Part['kind'] = Part['kind']> {
  part: Extract<Part, { kind: Kind }>;
  selection: Selection;
}

const CHARACTERS = {
  digits: 'A digit',
  number: 'A digit, a minus or a decimal point',
  letters: 'A capital letter',
  any: 'A digit or a capital letter',
};

function CellInputs({ part, selection }: PanelProps<'cells'>) {
  const { row } = part;
  const set = (changed: CellRow) => replacePart(part, [{ ...part, row: changed }]);
  const setCount = (count: number) => {
    const changed = selection.isGuess
      ? snapped(part, spreadGrid(areaOf(part), count, 1, { ...placesOfCells(row).box, outline: 'cell' }))
      : changingPlaces(part, (places) => ({ ...places, groups: withCount(places.groups, count, row.step) }));
    replacePart(part, [changed]);
  };
  return (
    <div class="inputs">
      <SelectField
        label="These cells are for"
        value={purposeOf(row) as FieldPurpose}
        options={FIELD_PURPOSES}
        onChange={(purpose) => set(cellsWithPurpose(row, purpose, othersThan(part)))}
      />
      <FieldNaming holder={row} onChange={set} />
      <CountInput label="Cells" value={row.count} max={MOST.cells} onChange={setCount} />
      <SelectField
        label="Each cell holds"
        value={row.characters}
        options={CHARACTERS}
        onChange={(characters) => set({ ...row, characters })}
      />
      <ScopeChoice selection={selection} options={{ part: 'The whole row', group: 'One cell' }} />
    </div>
  );
}

function OwnInputs({ part, selection }: PanelProps) {
  if (part.kind === 'cells') return <CellInputs part={part} selection={selection} />;
  if (part.kind === 'nameArea')
    return <p>This part of each sheet is shown to you when its student is not known.</p>;
  if (part.kind === 'written') {
    const setQuestion = (question: number) => replacePart(part, [{ ...part, question }]);
    return (
      <CountInput label="Question number" value={part.question} max={MOST.question} onChange={setQuestion} />
    );
  }
  if (part.kind === 'leftOut') {
    return (
      <>
        <p>Nothing here is read. Why: {part.reason}</p>
        <button onClick={() => addPart('questions', part.area)}>Read these boxes after all</button>
      </>
    );
  }
  return (
    <>
      <BlockInputs part={part} isGuess={selection.isGuess} />
      <OneBox part={part} selection={selection} />
    </>
  );
}

/** The pieces of a field are joined in the order of the list of parts. */
function swap(part: Part, earlier: Part): void {
  const { parts } = work();
  const [to, from] = [parts.indexOf(earlier), parts.indexOf(part)];
  commit({ parts: parts.with(to, part).with(from, earlier) }, { selection: selectionOf(to) });
}

export function PartPanel({ part, selection }: PanelProps) {
  const { parts } = work();
  const area = areaOf(part);
  const joined = joinedWith(part, parts);
  const earlier = joined[joined.indexOf(part) - 1] as Part | undefined;
  const place = (to: typeof area) => {
    const isMove = to.width === area.width && to.height === area.height;
    replacePart(part, [isMove ? moved(part, [to.x - area.x, to.y - area.y]) : resized(part, to)]);
  };
  return (
    <section class="card" aria-label="Selected">
      <h3>{titleOf(part, parts)}</h3>
      <OwnInputs part={part} selection={selection} />
      <More title="Place and size">
        <RectInputs rect={area} onChange={place} />
      </More>
      <div class="actions">
        {!('area' in part) && <button onClick={() => snapPart(part)}>Find its boxes again</button>}
        {earlier && <button onClick={() => swap(part, earlier)}>Read this piece earlier</button>}
        <button onClick={() => removePart(part)}>Delete</button>
      </div>
    </section>
  );
}
