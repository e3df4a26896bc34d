import { choicesOf } from '../../../base/spelling.js';
import type { Part } from '../../protocol.js';
import { useShortcuts } from '../state/shortcuts.js';
import { spoken, toggled } from '../state/values.js';

interface Props {
  legend: string;
  /** With none, the value is typed. */
  labels: string[];
  single?: boolean;
  value: string;
  /** What to call a value with nothing chosen. */
  whenEmpty?: string;
  onChange(value: string): void;
  /** For a typed value: what it was at first, and what Enter does. */
  initial?: string;
  onEnter?(): void;
}

/** A label's own key where each is one character, else the digit of its place. */
function keysOf(labels: string[]): (string | undefined)[] {
  const own = labels.map((label) => label.toLowerCase());
  const usable = own.every((key) => key.length === 1) && new Set(own).size === own.length;
  return usable ? own : labels.map((_, place) => '1234567890'[place]);
}

function Typed({ legend, value, initial, onChange, onEnter }: Props) {
  return (
    <label class="typed">
      {legend}
      <input
        value={value}
        data-initial={initial}
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => onChange(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && !event.repeat && onEnter?.()}
      />
    </label>
  );
}

function Choices({ legend, labels, single, value, whenEmpty = spoken(''), onChange }: Props) {
  const chosen = choicesOf(value, labels) ?? [];
  const keys = keysOf(labels);
  const toggle = (label: string) => () => onChange(toggled(value, label, labels, single));
  useShortcuts(Object.fromEntries(labels.map((label, place) => [keys[place], toggle(label)])));
  return (
    <fieldset class="choices">
      <legend>
        {legend}: <strong>{value || whenEmpty}</strong>
      </legend>
      {labels.map((label, place) => (
        <label>
          <input
            type="checkbox"
            aria-label={label}
            checked={chosen.includes(label)}
            onChange={toggle(label)}
          />
          {label}
          {keys[place] && keys[place] !== label.toLowerCase() && <kbd>{keys[place]}</kbd>}
        </label>
      ))}
    </fieldset>
  );
}

export function AnswerInput(props: Props) {
  return props.labels.length > 0 ? <Choices {...props} /> : <Typed {...props} />;
}

export function WhatWasRead({ part: { marked, written } }: { part: Part }) {
  return (
    <dl class="facts">
      <dt>Read in the boxes</dt>
      <dd>{spoken(marked)}</dd>
      {written !== null && <dt>In the margin</dt>}
      {written !== null && <dd>{written || 'not read'}</dd>}
    </dl>
  );
}
