/** Points, penalties, partial credit, topics and grades. */
import type { ComponentChildren } from 'preact';
import type { ScoringForm } from '../../../setup/protocol.js';
import { CheckField, SaveBar, TextField } from '../../parts/fields.js';
import { Waiting } from '../../parts/notices.js';
import { store } from '../../state/corrections.js';
import { draftOf } from '../../state/drafts.js';
import { useResource } from '../../state/resources.js';
import type { ViewProps } from '../view.js';

const USUAL_BANDS: Record<string, ScoringForm['bands']> = {
  'Use A to F': [90, 80, 70, 60, 0].map((from, place) => ({ grade: 'ABCDF'[place], from: String(from) })),
  'Use pass and fail': [
    { grade: 'Pass', from: '50' },
    { grade: 'Fail', from: '0' },
  ],
};

const NUMBERING = {
  shuffled: 'The numbers are those of the question bank.',
  versions: 'A number means that number in every version. Where they differ, write A:1-5, B:6-10.',
};

interface RowsProps<Name extends string> {
  title: string;
  hint: string;
  /** The words of the button that adds a row. */
  add: string;
  columns: Record<Name, [label: string, example: string]>;
  rows: Record<Name, string>[];
  onChange(rows: Record<Name, string>[]): void;
  children?: ComponentChildren;
}

function Rows<Name extends string>({ title, hint, add, columns, rows, onChange, children }: RowsProps<Name>) {
  const names = Object.keys(columns) as Name[];
  const empty = Object.fromEntries(names.map((name) => [name, ''])) as Record<Name, string>;
  return (
    <section class="card" aria-label={title}>
      <h2>
        {title}
        <small>{hint}</small>
      </h2>
      {rows.map((row, place) => (
        <div class="inline-form">
          {names.map((name) => (
            <TextField
              label={columns[name][0]}
              placeholder={columns[name][1]}
              value={row[name]}
              onChange={(value) => onChange(rows.with(place, { ...row, [name]: value }))}
            />
          ))}
          <button aria-label={`Remove row ${place + 1}`} onClick={() => onChange(rows.toSpliced(place, 1))}>
            ✕
          </button>
        </div>
      ))}
      <div class="actions">
        <button onClick={() => onChange([...rows, empty])}>{add}</button>
        {children}
      </div>
    </section>
  );
}

export function Scoring({ exam }: ViewProps) {
  const { data, error } = useResource<ScoringForm>('scoring');
  if (!data) return <Waiting error={error} />;
  const draft = draftOf('the scoring', data);
  const bound = <Name extends keyof ScoringForm>(name: Name) => ({
    value: draft.value[name],
    onChange: (value: ScoringForm[Name]) => draft.change({ [name]: value }),
  });
  const { weights, topics, bands } = draft.value;
  const numbering = exam.keys.length < 2 ? '' : exam.isShuffled ? NUMBERING.shuffled : NUMBERING.versions;
  return (
    <div class="column">
      <section class="card">
        <h2>
          Points<small>These hold for every question for which the key says nothing else.</small>
        </h2>
        <div class="fields">
          <TextField label="For a right answer" placeholder="1" {...bound('points')} />
          <TextField label="Off for a wrong answer" placeholder="0" {...bound('penalty')} />
          <TextField label="For no answer" placeholder="0" {...bound('blank')} />
          <TextField label="Lowest score of a sheet" placeholder="No limit" {...bound('minScore')} />
        </div>
        <CheckField label="Partial credit where an answer needs several boxes" {...bound('partial')} />
      </section>
      <Rows
        title="Questions with other points"
        hint={`These overrule the key. ${numbering}`}
        add="Add questions"
        columns={{ questions: ['Questions', '1-5, 9'], points: ['Points each', '2'] }}
        rows={weights}
        onChange={bound('weights').onChange}
      />
      <Rows
        title="Topics"
        hint={`The reports then give a score for each topic. ${numbering}`}
        add="Add a topic"
        columns={{ topic: ['Topic', 'Fractions'], questions: ['Its questions', '1-5, 9'] }}
        rows={topics}
        onChange={bound('topics').onChange}
      />
      <Rows
        title="Grades"
        hint="Each grade with the lowest percentage that earns it."
        add="Add a grade"
        columns={{ grade: ['Grade', 'A'], from: ['From percent', '90'] }}
        rows={bands}
        onChange={bound('bands').onChange}
      >
        {bands.length === 0 &&
          Object.entries(USUAL_BANDS).map(([label, bands]) => (
            <button onClick={() => draft.change({ bands })}>{label}</button>
          ))}
      </Rows>
      <section class="card">
        <h2>Reports</h2>
        <TextField label="The exam's name" {...bound('title')} />
        <CheckField label="Keep the right answers out of the students' reports" {...bound('hideKey')} />
      </section>
      <SaveBar draft={draft} onSave={() => store('scoring', draft.value, draft.name)}>
        Save the scoring
      </SaveBar>
    </div>
  );
}
