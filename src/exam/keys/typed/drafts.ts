/** Sorts a typed key's entries into versions, checks them as a whole, and says what they came to. */
import { groupBy } from '../../../base/collections.js';
import { InputError } from '../../../base/errors.js';
import { range } from '../../../base/numbers.js';
import { type KeyDraft, type KeyEntry, TRUE_FALSE } from '../../../key/key.js';
import { formatAnswer } from '../../../key/notation.js';
import { counted, listed } from '../../phrases.js';
import type { TypedEntry } from './entries.js';
import { type Messages, questionsNamed } from './typed-question.js';

/** Enough to see at a glance that the key was understood. */
const ANSWERS_SHOWN = 5;

const counts = ({ accepted, role, kind }: KeyEntry) =>
  accepted.length > 0 || role === 'free' || kind === 'written';

function refuseRepeats(entries: TypedEntry[]): void {
  for (const [first, again] of groupBy(entries, ({ version, number }) => `${version} ${number}`).values()) {
    if (first.number === 0)
      throw new InputError(`Line ${first.line}: There is no question 0.`, 'Questions count from 1.');
    if (!again) continue;
    throw new InputError(
      first.line === again.line
        ? `Question ${first.number} is twice on line ${first.line}.`
        : `Question ${first.number} is on line ${first.line} and again on line ${again.line}.`,
      'Number the questions as the sheet does. Write A|C to accept either answer, and put a heading such as "Version B" above each version.',
    );
  }
  const itemOf = ({ version, entry }: TypedEntry) => (entry.item ? `${version} ${entry.item.number}` : null);
  for (const [first, again] of groupBy(entries, itemOf).values()) {
    if (again)
      throw new InputError(
        `Lines ${first.line} and ${again.line} have the same item.`,
        'A version has each item once.',
      );
  }
}

export function draftsOf(entries: TypedEntry[], keepBlanks: boolean, messages: Messages): KeyDraft[] {
  refuseRepeats(entries);
  const priced = entries.filter(
    ({ entry }) => !counts(entry) && entry.role !== 'dropped' && (entry.points ?? 0) > 0,
  );
  if (priced.length > 0) {
    messages.warnings.push(
      `There are points but no answer at ${questionsNamed(priced)}, so those points are not in the score. ` +
        'For an answer that you score yourself, put "written" as the answer.',
    );
  }
  const stated = entries.filter(({ entry, inCell }) => counts(entry) || (keepBlanks && !inCell));
  const byVersion = groupBy(stated, ({ version }) => version ?? '');
  const unversioned = byVersion.get('');
  if (byVersion.size > 1 && unversioned)
    throw new InputError(
      `Line ${unversioned[0].line} has no version, though others have.`,
      'Fill in its version.',
    );
  const drafts = [...byVersion.values()].map((group) => ({
    version: group[0].version,
    entries: group.map(({ entry }) => entry).sort((a, b) => a.number - b.number),
  }));
  const blank = entries.filter(({ entry }) => !counts(entry));
  const gaps = drafts.flatMap(({ entries: own }) => {
    const numbers = new Set(own.map(({ number }) => number));
    return range(own[own.length - 1].number + 1).filter(
      (number) => number > own[0].number && !numbers.has(number),
    );
  });
  const unscored = [...blank, ...gaps.map((number) => ({ number }))].sort((a, b) => a.number - b.number);
  if (unscored.length > 0)
    messages.notes.push(`Not scored, since the key gives no answer: ${questionsNamed(unscored)}.`);
  return drafts;
}

function shownEntry({ number, accepted, kind, role }: KeyEntry): string {
  return `${number} ${accepted.map(formatAnswer).join('|') || (kind === 'written' ? kind : (role ?? '-'))}`;
}

const KINDS_TOLD: [string, (entry: KeyEntry) => boolean][] = [
  ['Any one of several answers is right', ({ accepted }) => accepted.length > 1],
  [
    'Several boxes must all be marked',
    ({ accepted, kind }) => !kind && accepted.some(({ answer }) => /^[A-H]{2,}$|^\d{2,}$/.test(answer)),
  ],
  [
    'The answer is true or false (A or B on a form with letters)',
    ({ labels }) => labels?.join() === TRUE_FALSE.join(),
  ],
  ['The answer is a number', ({ kind }) => kind === 'number'],
  ['You score a written answer', ({ kind }) => kind === 'written'],
];

/** How the key was taken, starting with its size and its first answers. */
export function describeDrafts(drafts: KeyDraft[], shape: string): string[] {
  if (drafts.length === 0) return [];
  const [{ entries, version }] = drafts;
  const shown = entries.slice(0, ANSWERS_SHOWN).map(shownEntry);
  if (entries.length > ANSWERS_SHOWN)
    shown.push(`${entries.length > ANSWERS_SHOWN + 1 ? '… ' : ''}${shownEntry(entries[entries.length - 1])}`);
  const sizes = drafts.map(
    (draft) =>
      `${counted(draft.entries.length, 'question')}${draft.version ? ` of version ${draft.version}` : ''}`,
  );
  const all = drafts.flatMap((draft) => draft.entries);
  return [
    `Read ${listed(sizes)}, from ${shape}. ${version ? `Version ${version}` : 'The key'} is ${shown.join(', ')}.`,
    ...KINDS_TOLD.filter(([, test]) => all.some(test)).map(
      ([said, test]) => `${said} at ${questionsNamed(all.filter(test))}.`,
    ),
  ];
}
