/** What has been typed or clicked in a form and is not saved yet. It outlives a change of view. */
import { redraw } from './resources.js';

const drafts = new Map<string, unknown>();

addEventListener('beforeunload', (event) => drafts.size > 0 && event.preventDefault());

/** The names of the forms that have unsaved changes. */
export const unsavedForms = () => [...drafts.keys()];

export interface Draft<T> {
  name: string;
  value: T;
  isChanged: boolean;
  change(changes: Partial<T>): void;
  discard(): void;
  /** Call once `value` is stored. What was changed meanwhile stays unsaved. */
  saved(): void;
}

/** `name` is for people, such as `the scoring`. */
export function draftOf<T extends object>(name: string, saved: T): Draft<T> {
  const current = () => (drafts.get(name) as T | undefined) ?? saved;
  const value = current();
  return {
    name,
    value,
    isChanged: drafts.has(name),
    change(changes) {
      drafts.set(name, { ...current(), ...changes });
      redraw();
    },
    discard() {
      drafts.delete(name);
      redraw();
    },
    saved() {
      if (drafts.get(name) === value) drafts.delete(name);
      redraw();
    },
  };
}

/** The size of the exam as it was last set, so that the key and the sheets to print start out alike. */
export const examSize = { questions: 20, choices: 4 };
