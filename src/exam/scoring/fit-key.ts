import { type Key, type QuestionKey, versionName } from '../../key/key.js';
import { boxesOfAnswer } from '../../key/on-form.js';
import type { Layout } from '../../layout/layout.js';
import type { Reading } from '../../read/reading.js';
import { fieldsOf } from '../submissions/fields.js';
import { hasWritingSpace, labelsOf } from './question-labels.js';

/** A key on a form: its answers spelled as the reader spells them. */
export interface FittedKey {
  /** Those on the form, and those that count without being on it: written answers, and any on a missing page. */
  questions: Map<number, QuestionKey>;
  /** Why the key cannot be the key of this form, or null. */
  misfit: string | null;
}

const fitted = new WeakMap<Key, WeakMap<Layout, FittedKey>>();

function fit(key: Key, layout: Layout): FittedKey {
  const questions = new Map<number, QuestionKey>();
  let misfit: string | null = null;
  for (const question of key.questions) {
    const { number } = question;
    const labels = labelsOf(layout).get(number);
    if (!labels && question.role === 'dropped') continue;
    if (question.kind === 'written' || hasWritingSpace(layout, number)) {
      questions.set(number, { ...question, kind: 'written' });
    } else if (labels) {
      const accepted = question.accepted.map((one) => {
        const choices = boxesOfAnswer(one.answer, question, labels);
        if (!choices)
          misfit ??= `The key gives "${one.answer}" for question ${number}, whose boxes are ${labels.join(', ')}.`;
        return { ...one, answer: choices?.join('') ?? one.answer };
      });
      questions.set(number, { ...question, accepted });
    } else if ((layout.part?.of ?? 1) > 1) {
      questions.set(number, question);
    } else {
      misfit ??= `The key has question ${number}, which the form "${layout.name}" lacks.`;
    }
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

/** Why one of the keys can be the key of none of its sheets, or null. Versions may be printed on forms of their own. */
export function misfitOfAll(keys: Key[], sheets: { layout: Layout; reading?: Reading }[]): string | null {
  const layouts = new Map<string | null, Set<Layout>>();
  for (const { layout, reading } of sheets) {
    const version = versionName((reading && fieldsOf({ layout, reading }).version?.value) ?? '');
    layouts.set(version, (layouts.get(version) ?? new Set<Layout>()).add(layout));
  }
  const all = [...new Set(sheets.map(({ layout }) => layout))];
  const misfits = keys.map((key) => {
    const own = key.version === null || all.length === 1 ? all : [...(layouts.get(key.version) ?? [])];
    const isOfOtherVersion = key.version !== null && !layouts.has(key.version) && !layouts.has(null);
    return isOfOtherVersion ? [] : own.map((layout) => fitKey(key, layout).misfit);
  });
  return misfits.find((reasons) => reasons.length > 0 && !reasons.includes(null))?.[0] ?? null;
}
