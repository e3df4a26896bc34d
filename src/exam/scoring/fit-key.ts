import { choicesOf } from '../../base/spelling.js';
import type { Layout } from '../../layout/layout.js';
import type { Key, QuestionKey } from '../../key/key.js';
import { labelsOf } from './question-labels.js';

/** A key on a form: its answers spelled as the reader spells them. */
export interface FittedKey {
  questions: Map<number, QuestionKey>;
  /** Why the key cannot be the key of this form, or null. */
  misfit: string | null;
}

const fitted = new WeakMap<Key, WeakMap<Layout, FittedKey>>();

function fit(key: Key, layout: Layout): FittedKey {
  const questions = new Map<number, QuestionKey>();
  let misfit: string | null = null;
  for (const question of key.questions) {
    const labels = labelsOf(layout).get(question.number);
    if (!labels) {
      if (question.role === 'dropped') continue;
      misfit ??= `The key has question ${question.number}, which the form "${layout.name}" lacks.`;
      continue;
    }
    const accepted = question.accepted.map(({ answer, points }) => {
      const choices = choicesOf(answer, labels);
      if (!choices) {
        misfit ??= `The key gives "${answer}" for question ${question.number}, whose boxes are ${labels.join(', ')}.`;
      }
      return { answer: choices?.join('') ?? answer, points };
    });
    questions.set(question.number, { ...question, accepted });
  }
  return { questions, misfit };
}

/** The result is cached, so treat a key as immutable. */
export function fitKey(key: Key, layout: Layout): FittedKey {
  const byLayout = fitted.get(key) ?? new WeakMap<Layout, FittedKey>();
  const result = byLayout.get(layout) ?? fit(key, layout);
  fitted.set(key, byLayout.set(layout, result));
  return result;
}

/** Why one of the keys can be the key of none of these sheets, or null. */
export function misfitOfAll(keys: Key[], sheets: { layout: Layout }[]): string | null {
  const layouts = [...new Set(sheets.map((sheet) => sheet.layout))];
  const misfits = keys.map((key) => layouts.map((layout) => fitKey(key, layout).misfit));
  return misfits.find((reasons) => reasons.length > 0 && !reasons.includes(null))?.[0] ?? null;
}
