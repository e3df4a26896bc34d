import { useEffect } from 'preact/hooks';
import { choicesOf } from '../../../base/spelling.js';
import type { Part } from '../../protocol.js';
import { useShortcuts } from '../state/shortcuts.js';
import { redraw } from '../state/resources.js';
import { marking, type Marks, spoken, withChoice } from '../state/values.js';

interface Props {
  legend: string;
  /** With none, the value is typed. */
  labels: string[];
  marks: Marks;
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

function SeveralMarks() {
  useEffect(() => () => void (marking.adds = false), []);
  const onChange = () => {
    marking.adds = !marking.adds;
    redraw();
  };
  return (
    <label class="check muted">
      <input type="checkbox" checked={marking.adds} onChange={onChange} />
      Several marks <kbd>Shift</kbd>
    </label>
  );
}

function Choices({ legend, labels, marks, value, whenEmpty = spoken(''), onChange }: Props) {
  const chosen = choicesOf(value, labels) ?? [];
  const keys = keysOf(labels);
  const choose = (label: string) => (withShift: boolean) =>
    onChange(withChoice(value, label, labels, marks, withShift));
  useShortcuts(Object.fromEntries(labels.map((label, place) => [keys[place], choose(label)])));
  return (
    <div class="answer">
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
              onClick={(event) => choose(label)(event.shiftKey)}
            />
            {label}
            {keys[place] && keys[place] !== label.toLowerCase() && <kbd>{keys[place]}</kbd>}
          </label>
        ))}
      </fieldset>
      {marks === 'one' && <SeveralMarks />}
    </div>
  );
}

export function AnswerInput(props: Props) {
  return props.labels.length > 0 ? <Choices {...props} /> : <Typed {...props} />;
}

export function WhatWasRead({ part: { marked, written, groups, labels, target } }: { part: Part }) {
  const hasBoxes = groups.length > 0;
  return (
    <dl class="facts">
      {(hasBoxes || written === null) && <dt>{hasBoxes ? 'Read in the boxes' : 'Read'}</dt>}
      {(hasBoxes || written === null) && <dd>{spoken(marked)}</dd>}
      {written !== null && (
        <dt>{target.kind === 'answer' && labels.length > 0 ? 'In the margin' : 'Handwritten'}</dt>
      )}
      {written !== null && <dd>{written || 'not read'}</dd>}
    </dl>
  );
}
