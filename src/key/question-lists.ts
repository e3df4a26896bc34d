/** Lists of questions as a teacher types them: `1-5, 9` for every version, and `B:2-4` for one. */
import { groupBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { formatRanges } from '../base/ranges.js';
import { sourceNumber } from './items.js';
import type { KeyDraft } from './key.js';
import { type NamedQuestion, parseNamedQuestions } from './typed-rules.js';

const rangesOf = (questions: NamedQuestion[]) => formatRanges(questions.map(({ number }) => number));

/** Those of every version come first, since a version holds until the list names another. */
export function formatQuestions(questions: NamedQuestion[]): string {
  return [...groupBy(questions, ({ version }) => version ?? '')]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([version, own]) => (version ? `${version}:` : '') + rangesOf(own))
    .join(', ');
}

/** Where the keys know their items, a question of one version stands for that item in all. */
function inKeys({ version, number }: NamedQuestion, keys: KeyDraft[]): NamedQuestion {
  if (keys.length === 0) throw new InputError('The exam has no key.', 'Give the key first.');
  if (version === null) {
    if (keys.some(({ entries }) => entries.some((entry) => sourceNumber(entry) === number)))
      return { version, number };
    throw new InputError(`The key has no question ${number}.`, 'Check the number.');
  }
  const key = keys.find((key) => key.version === version);
  if (!key) throw new InputError(`There is no key for version ${version}.`, 'Check the letter.');
  const entry = key.entries.find((entry) => entry.number === number);
  if (!entry) throw new InputError(`Version ${version} has no question ${number}.`, 'Check the number.');
  return entry.item ? { version: null, number: entry.item.number } : { version, number };
}

/** Without `keys`, the questions are taken on trust. */
export function questionsIn(text: string, keys?: KeyDraft[]): NamedQuestion[] {
  const named = parseNamedQuestions(text.replace(/[\s,]+$/, '').replace(/,\s+/g, ','));
  return keys ? named.map((question) => inKeys(question, keys)) : named;
}
