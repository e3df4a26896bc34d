/** The labelled controls of the editor's panels. */
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { clamp } from '../../../base/numbers.js';
import { tidy } from '../../../layout/layout.js';

interface InputProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

interface TextProps extends InputProps<string> {
  hint?: string;
  attributes?: { type: 'number'; min: number; max: number; step: number | 'any' } | { maxLength: number };
}

/** What is typed counts on Enter or on leaving the field, so that a half-typed value changes nothing. */
export function TextInput({ label, value, onChange, hint, attributes }: TextProps) {
  const [typed, setTyped] = useState<string>();
  return (
    <label class={hint ? 'typed wide' : 'typed'}>
      {label}
      <input
        {...(attributes as object)}
        value={typed ?? value}
        data-initial={value}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        onChange={({ currentTarget }) => {
          setTyped(undefined);
          if (currentTarget.value !== value) onChange(currentTarget.value);
        }}
      />
      {hint && <small>{hint}</small>}
    </label>
  );
}

interface NumberProps extends InputProps<number> {
  min?: number;
  max: number;
}

function NumberInput({ label, value, onChange, min = 1, max, step }: NumberProps & { step: 1 | 'any' }) {
  const take = (text: string) => {
    const number = step === 1 ? Math.round(Number(text)) : Number(text);
    if (text !== '' && Number.isFinite(number)) onChange(clamp(number, min, max));
  };
  return (
    <TextInput
      label={label}
      value={`${value}`}
      onChange={take}
      attributes={{ type: 'number', min, max, step }}
    />
  );
}

export const CountInput = (props: NumberProps) => <NumberInput {...props} step={1} />;

export const LengthInput = (props: NumberProps) => (
  <NumberInput {...props} value={tidy(props.value)} step="any" />
);

export function Tick({ label, value, onChange }: InputProps<boolean>) {
  return (
    <label class="tick wide">
      <input
        type="checkbox"
        checked={value}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {label}
    </label>
  );
}

export function FileButton({
  label,
  onFile,
  primary,
}: {
  label: string;
  onFile(file: File): unknown;
  primary?: boolean;
}) {
  return (
    <label class={primary ? 'button primary' : 'button'}>
      {label}
      <input
        type="file"
        onChange={({ currentTarget: input }) => {
          if (input.files?.length) onFile(input.files[0]);
          input.value = '';
        }}
      />
    </label>
  );
}

/** Controls that are needed less often, folded away under a heading. */
export function More({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <details>
      <summary>{title}</summary>
      <div class="inputs">{children}</div>
    </details>
  );
}
