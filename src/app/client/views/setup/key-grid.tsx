/** A key as rows of boxes to click, like a sheet that the teacher fills in. */
import { useState } from 'preact/hooks';
import { range } from '../../../../base/numbers.js';
import { choicesOf } from '../../../../base/spelling.js';
import { TRUE_FALSE } from '../../../../key/key.js';
import { boxesOfAnswer } from '../../../../key/on-form.js';
import { letters } from '../../../../layout/layout.js';
import { COUNT_LIMITS } from '../../../../layout/printed/page-spec.js';
import type { KeyRow, KeysView, VersionKey } from '../../../setup/protocol.js';
import { CheckField, CountField, SaveBar, SelectField } from '../../parts/fields.js';
import { store } from '../../state/corrections.js';
import { type Draft, draftOf, examSize } from '../../state/drafts.js';

const KINDS: Record<KeyRow['kind'], string> = {
  choice: 'Choices',
  'true-false': 'True or false',
  number: 'Number',
  written: 'Written',
};

const CLICKS = {
  only: 'chooses the right answer',
  both: 'adds a box that is needed too',
  either: 'adds another right answer',
};
type Click = keyof typeof CLICKS;

interface Grid {
  rows: KeyRow[];
  /** How many rows are shown. Those beyond keep their answers while the number is being typed. */
  questions: number;
  choices: number;
}

const emptyRow = (number: number, kind: KeyRow['kind'] = 'choice'): KeyRow => ({
  number,
  kind,
  answer: '',
  points: '',
});

/** The accepted answers of a row, each as the boxes that it needs. */
function answersOf({ answer, kind }: KeyRow, labels: string[]): string[][] {
  const question = { labels: kind === 'true-false' ? TRUE_FALSE : undefined };
  return answer
    .split('|')
    .filter(Boolean)
    .map((one) => boxesOfAnswer(one.split('=')[0], question, labels) ?? []);
}

function afterClick(row: KeyRow, label: string, labels: string[], click: Click): string {
  const answers = answersOf(row, labels).map((boxes) => boxes.join(''));
  if (click === 'only') return answers.join() === label ? '' : label;
  if (click === 'either')
    return (answers.includes(label) ? answers.filter((one) => one !== label) : [...answers, label]).join('|');
  const boxes = choicesOf(answers[0] ?? '', labels) ?? [];
  return labels.filter((other) => boxes.includes(other) !== (other === label)).join('');
}

interface RowProps {
  row: KeyRow;
  labels: string[];
  click: Click;
  hasDetails: boolean;
  overruled?: string;
  onChange(changes: Partial<KeyRow>): void;
}

/** A letter's key chooses its box and goes on to the next row, so that a key can be typed straight down. */
function Bubbles({ row, labels, click, onChange }: RowProps) {
  const chosen = answersOf(row, labels).flat();
  const onKeyDown = (event: KeyboardEvent) => {
    const label = labels.find((label) => label.toLowerCase() === event.key.toLowerCase());
    if (label === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    onChange({ answer: label });
    (event.currentTarget as Element)
      .closest('li')
      ?.nextElementSibling?.querySelector<HTMLElement>('.bubbles button, input')
      ?.focus();
  };
  return (
    <span class="bubbles" onKeyDown={onKeyDown}>
      {labels.map((label) => (
        <button
          aria-pressed={chosen.includes(label)}
          aria-label={`Question ${row.number}: ${label}`}
          onClick={({ shiftKey }) =>
            onChange({ answer: afterClick(row, label, labels, shiftKey ? 'both' : click) })
          }
        >
          {label}
        </button>
      ))}
    </span>
  );
}

function Row(props: RowProps) {
  const { row, labels, hasDetails, overruled, onChange } = props;
  const { number, kind, answer, points } = row;
  const hasBoxes = kind === 'choice' || kind === 'true-false';
  return (
    <li>
      <b>{number}</b>
      {hasBoxes && <Bubbles {...props} />}
      {kind === 'number' && (
        <input
          aria-label={`The answer to question ${number}`}
          placeholder="0.5 or 3.14±0.01"
          value={answer}
          onInput={(event) => onChange({ answer: event.currentTarget.value })}
        />
      )}
      {kind === 'written' && <span class="muted">You score it.</span>}
      {hasDetails && (
        <span class="details">
          <select
            aria-label={`The kind of question ${number}`}
            value={kind}
            onChange={(event) => onChange({ kind: event.currentTarget.value as KeyRow['kind'], answer: '' })}
          >
            {Object.entries(KINDS).map(([value, text]) => (
              <option value={value}>{text}</option>
            ))}
          </select>
          <input
            aria-label={`The points for question ${number}`}
            placeholder="Points"
            inputMode="decimal"
            value={points}
            onInput={(event) => onChange({ points: event.currentTarget.value })}
          />
        </span>
      )}
      {hasBoxes && answer !== '' && !labels.includes(answer) && (
        <small>{answer.replaceAll('|', ' or ')}</small>
      )}
      {overruled && <small>Now scored as: {overruled}</small>}
    </li>
  );
}

function savedGrid({ rows = [], choices }: Partial<VersionKey>, form: KeysView['form']): Grid {
  const byNumber = new Map(
    [...(form ?? []).map(({ number, kind }) => emptyRow(number, kind)), ...rows].map((row) => [
      row.number,
      row,
    ]),
  );
  const last = Math.max(0, ...byNumber.keys());
  const all = form
    ? [...byNumber.values()].sort((a, b) => a.number - b.number)
    : range(last).map((place) => byNumber.get(place + 1) ?? emptyRow(place + 1));
  const highest = Math.max(
    0,
    ...rows.flatMap((row) =>
      row.kind === 'choice'
        ? answersOf(row, letters(26))
            .flat()
            .map((label) => label.charCodeAt(0) - 64)
        : [],
    ),
  );
  return {
    rows: all,
    questions: all.length || examSize.questions,
    choices: Math.max(choices ?? examSize.choices, highest),
  };
}

export const draftOfKey = (
  version: string | null,
  key: Partial<VersionKey> = {},
  form: KeysView['form'] = null,
): Draft<Grid> =>
  draftOf(version === null ? 'the key' : `the key of version ${version}`, savedGrid(key, form));

interface Props {
  version: string | null;
  saved?: VersionKey;
  form: KeysView['form'];
}

export function KeyGrid({ version, saved, form }: Props) {
  const draft = draftOfKey(version, saved, form);
  const { rows: kept, questions, choices } = draft.value;
  const rows = range(questions).map((place) => kept[place] ?? emptyRow(place + 1));
  const [click, setClick] = useState<Click>('only');
  const [hasDetails, setDetails] = useState(
    rows.some(({ kind, points }) => kind !== 'choice' || points !== ''),
  );
  const onForm = new Map(form?.map(({ number, labels }) => [number, labels]));
  const labelsOf = ({ number, kind }: KeyRow) => {
    const printed = onForm.get(number);
    return kind === 'true-false' ? TRUE_FALSE : printed?.length ? printed : letters(choices);
  };
  const resize = (size: Partial<typeof examSize>) => {
    Object.assign(examSize, size);
    draft.change(size);
  };
  const change = (place: number) => (changes: Partial<KeyRow>) =>
    draft.change({ rows: [...rows.with(place, { ...rows[place], ...changes }), ...kept.slice(questions)] });
  // A key that came from a file may give each question its own number of boxes, which stays unless this one is changed.
  const isSized = !form && (!saved || choices !== savedGrid(saved, form).choices || saved.choices === null);
  const save = () => store('keys', { version, rows, ...(isSized && { choices }) }, draft.name);
  const answered = rows.filter(({ kind, answer }) => kind === 'written' || answer !== '').length;
  return (
    <section class="card" aria-label="Click the key">
      <h2>
        {version === null ? 'Click the right answers' : `Click the right answers of version ${version}`}
        <small>
          {answered} of {rows.length} answered. A question with no answer is not scored.
        </small>
      </h2>
      <div class="fields">
        {!form && (
          <CountField
            label="Questions"
            limits={COUNT_LIMITS.questions}
            value={questions}
            onChange={(questions) => resize({ questions })}
          />
        )}
        {!form && (
          <CountField
            label="Choices"
            limits={COUNT_LIMITS.choices}
            value={choices}
            onChange={(choices) => resize({ choices })}
          />
        )}
        <SelectField<Click> label="A click" options={CLICKS} value={click} onChange={setClick} />
      </div>
      <CheckField label="Show each question's kind and points" value={hasDetails} onChange={setDetails} />
      <ol
        class={hasDetails ? 'key-grid detailed' : 'key-grid'}
        style={{ '--boxes': Math.max(...rows.map((row) => labelsOf(row).length)) }}
      >
        {rows.map((row, place) => (
          <Row
            key={row.number}
            row={row}
            labels={labelsOf(row)}
            click={click}
            hasDetails={hasDetails}
            overruled={saved?.overruled[row.number]}
            onChange={change(place)}
          />
        ))}
      </ol>
      <SaveBar draft={draft} onSave={save}>
        Save the key
      </SaveBar>
    </section>
  );
}
