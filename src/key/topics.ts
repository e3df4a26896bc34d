/** Topics that are set for an exam, apart from those in its key. */
import { sourceNumber } from './items.js';
import type { KeyDraft } from './key.js';
import type { NamedQuestion } from './typed-rules.js';

/** By question: `3` for every version, in the source's numbers where the key has items, or `B:3` for one version. */
export type TopicsByQuestion = Record<string, string[]>;

export const questionName = ({ version, number }: NamedQuestion) =>
  version === null ? `${number}` : `${version}:${number}`;

export function withTopics(keys: KeyDraft[], topics?: TopicsByQuestion): KeyDraft[] {
  if (!topics) return keys;
  return keys.map((draft) => ({
    ...draft,
    entries: draft.entries.map((entry) => ({
      ...entry,
      topics: topics[`${draft.version}:${entry.number}`] ?? topics[sourceNumber(entry)] ?? entry.topics,
    })),
  }));
}
