/** The controls of a form, each with its label. */
import type { ComponentChildren } from 'preact';
import type { Draft } from '../state/drafts.js';

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

export function TextField({
  label,
  value,
  onChange,
  placeholder,
}: FieldProps<string> & { placeholder?: string }) {
  return (
    <label class="typed">
      {label}
      <input
        value={value}
        placeholder={placeholder}
        autocomplete="off"
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

/** A value that is out of range, as it may be halfway through typing, is passed on once the field is left. */
export function CountField({
  label,
  value,
  onChange,
  limits: [min, max],
}: FieldProps<number> & { limits: readonly [number, number] }) {
  const within = (input: HTMLInputElement) =>
    Math.min(max, Math.max(min, Math.round(input.valueAsNumber) || min));
  return (
    <label class="typed">
      {label}
      <input
        type="number"
        min={min}
        max={max}
        key={label}
        defaultValue={value}
        ref={(input) => void (input && input !== document.activeElement && (input.value = String(value)))}
        onInput={({ currentTarget: input }) =>
          input.value !== '' && input.validity.valid && onChange(input.valueAsNumber)
        }
        onBlur={({ currentTarget: input }) => !input.validity.valid && onChange(within(input))}
      />
    </label>
  );
}

export function SelectField<Value extends string>({
  label,
  value,
  onChange,
  options,
}: FieldProps<Value> & { options: Partial<Record<Value, string>> }) {
  return (
    <label class="typed">
      {label}
      <select value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {Object.entries<string | undefined>(options).map(([option, text]) => (
          <option value={option}>{text}</option>
        ))}
      </select>
    </label>
  );
}

export function CheckField({ label, value, onChange }: FieldProps<boolean>) {
  return (
    <label class="check">
      <input type="checkbox" checked={value} onChange={() => onChange(!value)} />
      {label}
    </label>
  );
}

/** While there are changes it stays in sight at the foot of the window, so that nobody takes a change for saved. */
export function SaveBar({
  draft,
  onSave,
  children,
}: {
  draft: Draft<unknown>;
  onSave(): Promise<boolean>;
  children: ComponentChildren;
}) {
  return (
    <div class={draft.isChanged ? 'actions save-bar unsaved' : 'actions save-bar'}>
      <button
        class="primary"
        disabled={!draft.isChanged}
        onClick={async () => (await onSave()) && draft.saved()}
      >
        {children}
      </button>
      {draft.isChanged && <button onClick={draft.discard}>Discard the changes</button>}
      {draft.isChanged && <span class="flag">Not saved yet</span>}
    </div>
  );
}
