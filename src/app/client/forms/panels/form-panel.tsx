/** What holds for the form as a whole. */
import { counted } from '../../../../exam/phrases.js';
import { renumbered, type ReadingOrder } from '../../../forms/edit/numbering.js';
import { fieldOf, fieldTitle, questionsIn, type Settings } from '../../../forms/edit/parts.js';
import { SelectField } from '../../parts/fields.js';
import { More, TextInput } from '../inputs.js';
import { OtherPage } from '../other-page.js';
import { commit, editor, update, work } from '../state/editor.js';
import { tryOn } from '../state/finishing.js';
import { learnPage, placeCorners } from '../state/starting.js';
import { MOST } from './limits.js';

const MARKINGS = { fill: 'Any mark chooses a box', cross: 'A cross chooses, and filling the box cancels' };

const change = (settings: Partial<Settings>) => commit({ settings: { ...work().settings, ...settings } });

function renumber(order: ReadingOrder): void {
  commit({ parts: renumbered(work().parts, order) }, { status: 'The questions are numbered from 1.' });
}

function Summary() {
  const { parts } = work();
  const fields = parts.flatMap((part) => (questionsIn(part).length > 0 ? [] : (fieldOf(part) ?? [])));
  const questions = counted(new Set(parts.flatMap(questionsIn)).size, 'question');
  return <p>{[questions, ...new Set(fields.map(fieldTitle))].join(' · ')}</p>;
}

export function FormPanel() {
  const { name, marking = 'fill' } = work().settings;
  const { form } = editor;
  return (
    <section class="card" aria-label="The whole form">
      <h3>The whole form</h3>
      <Summary />
      <div class="inputs">
        <div class="wide">
          <TextInput
            label="Name of the form"
            value={name}
            attributes={{ maxLength: MOST.nameLength }}
            onChange={(text) => text.trim() && change({ name: text.trim() })}
          />
        </div>
        <SelectField
          label="How students mark"
          value={marking}
          options={MARKINGS}
          onChange={(chosen) => change({ marking: chosen === 'cross' ? chosen : undefined })}
        />
      </div>
      <More title="Number all questions again">
        <button onClick={() => renumber('columns')}>Down the columns</button>
        <button onClick={() => renumber('rows')}>Along the rows</button>
      </More>
      {form && (
        <More title="The picture">
          <button class="wide" onClick={() => void tryOn(form)}>
            Try the layout on this picture
          </button>
          <button class="wide" onClick={() => void placeCorners(form)}>
            Straighten or turn it, and start again
          </button>
          <OtherPage of={form} label="Learn from page" onChange={learnPage} />
          <button class="wide" onClick={() => update({ stage: { name: 'start' }, status: '' })}>
            Choose another form
          </button>
        </More>
      )}
    </section>
  );
}
