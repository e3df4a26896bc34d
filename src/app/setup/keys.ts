/** The exam's keys as rows to click, and new keys on their way into the exam. */
import { definedOnly } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { ExamUpdate } from '../../exam/exam.js';
import { joinKeys } from '../../exam/keys/join-keys.js';
import type { ExamResults } from '../../exam/results.js';
import { hasWritingSpace, labelsOf } from '../../exam/scoring/question-labels.js';
import type { ExamSettings } from '../../exam/store/manifest.js';
import { pagesOf } from '../../exam/submissions/pages-of.js';
import { type KeyDraft, type KeyEntry, TRUE_FALSE } from '../../key/key.js';
import { formatAccepted, parseAccepted, parseWorth } from '../../key/notation.js';
import { applyRules, type Rules } from '../../key/rules.js';
import { keyText } from '../../pdf/report/wording.js';
import type { LiveExam } from '../live-exam.js';
import { inField } from './fields.js';
import { hasBooklets } from './print.js';
import type { KeyRow, KeysView, VersionKey } from './protocol.js';

export const nameOfKey = (version: string | null) =>
  version === null ? 'the key' : `the key of version ${version}`;

const isTrueFalse = (labels?: string[]) => labels?.join() === TRUE_FALSE.join();

function rowOf(entry: KeyEntry): KeyRow {
  const { number, kind, labels, points } = entry;
  return {
    number,
    kind: isTrueFalse(labels) ? 'true-false' : (kind ?? 'choice'),
    answer: formatAccepted(entry),
    points: points === undefined ? '' : String(points),
  };
}

function versionKey(draft: KeyDraft, { groups }: ExamResults): VersionKey {
  const { version, entries } = draft;
  const given = new Map(
    applyRules([draft], {})[0].questions.map((question) => [question.number, keyText(question)]),
  );
  const inForce = groups.find(({ key }) => key.version === version)?.key.questions ?? [];
  const overruled = inForce.filter((question) => keyText(question) !== given.get(question.number));
  return {
    version,
    rows: entries.map(rowOf),
    choices: Math.max(0, ...entries.map(({ choices = 0 }) => choices)) || null,
    overruled: Object.fromEntries(overruled.map((question) => [question.number, keyText(question)])),
  };
}

function formOf({ sheets }: ExamResults, { layout }: ExamSettings): KeysView['form'] {
  const whole = sheets.find(
    ({ pages, layout, setAside }) => !setAside && (pages?.length ?? 1) >= (layout.part?.of ?? 1),
  );
  const layouts = whole ? pagesOf(whole).map((page) => page.layout) : layout ? [layout] : [];
  const questions = layouts.flatMap((form) =>
    Array.from(labelsOf(form), ([number, labels]) => {
      const unlabelled = hasWritingSpace(form, number) ? 'written' : 'number';
      const kind: KeyRow['kind'] =
        labels.length === 0 ? unlabelled : isTrueFalse(labels) ? 'true-false' : 'choice';
      return [number, { number, kind, labels }] as const;
    }),
  );
  return questions.length > 0 ? [...new Map(questions).values()] : null;
}

export function keysView(live: LiveExam): KeysView {
  const results = live.results();
  const { settings, folder } = live.exam;
  if (settings.sealed || hasBooklets(folder))
    return { source: settings.sealed ? 'sealed' : 'booklets', keys: [], form: null };
  return {
    source: 'given',
    keys: settings.keys.map((draft) => versionKey(draft, results)),
    form: formOf(results, settings),
  };
}

/** What a row cannot show, such as a topic or a penalty of its own, stays as the earlier entry had it. */
function entryOf(
  { number, kind, answer, points }: KeyRow,
  old: KeyEntry | undefined,
  choices?: number,
): KeyEntry {
  const before = old && rowOf(old);
  const worth = { points: points.trim() === '' ? undefined : parseWorth(points) };
  const boxes = kind === 'choice' && choices !== undefined && { choices };
  if (old && before?.kind === kind && before.answer === answer) return { ...old, ...worth, ...boxes };
  const kept = before?.kind === kind ? old : { topics: old?.topics };
  const shape = kind === 'true-false' ? { labels: TRUE_FALSE } : kind === 'choice' ? boxes : { kind };
  const accepted = kind === 'written' ? [] : parseAccepted(answer, kind === 'number' ? kind : 'choice');
  return { ...kept, number, accepted, doubt: undefined, picture: undefined, ...worth, ...shape };
}

/** A row without an answer is left out, unless it was so before: as a dropped question, or one in doubt. */
export function draftOfRows(
  version: string | null,
  rows: KeyRow[],
  { keys }: ExamSettings,
  choices?: number,
): KeyDraft {
  const old = new Map(
    keys.find((key) => key.version === version)?.entries.map((entry) => [entry.number, entry]),
  );
  const entries = rows
    .filter(
      ({ number, kind, answer }) =>
        kind === 'written' || answer.trim() !== '' || old.get(number)?.accepted.length === 0,
    )
    .map((row) => inField(`Question ${row.number}`, () => entryOf(row, old.get(row.number), choices)));
  if (entries.length === 0) throw new InputError('The key has no answer.', 'Give at least one.');
  if (new Set(entries.map(({ number }) => number)).size < entries.length)
    throw new InputError('The key has a question twice.', 'Give each once.');
  return { version, entries };
}

/** The rules that name no question fit any key. */
const generalRules = ({ points, penalty, blank, partial }: Rules): Rules =>
  definedOnly({ points, penalty, blank, partial });

function fits(keys: KeyDraft[], rules: Rules): boolean {
  try {
    applyRules(keys, rules);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export interface KeyUpdate {
  update: ExamUpdate;
  warnings: string[];
}

/**
 * Gives the exam these keys. The rules for single questions stay if the keys were only `edited`, or if no key was
 * replaced, and as long as the questions that they name are still there.
 */
function withKeys(keys: KeyDraft[], settings: ExamSettings, edited: boolean): KeyUpdate {
  if (settings.sealed)
    throw new InputError(
      'This exam scores each sheet by its sealed key.',
      'To score the sheets by one key, make a new exam.',
    );
  const { rules } = settings;
  const isKept =
    (edited || settings.keys.every(({ entries }) => keys.some((key) => key.entries === entries))) &&
    fits(keys, rules);
  const general = generalRules(rules);
  const lapses =
    !isKept &&
    Object.entries(rules).some(([name, rule]) => !(name in general) && Object.keys(rule ?? {}).length > 0);
  return {
    update: { settings: { keys, rules: isKept ? rules : general } },
    warnings: lapses
      ? ['The points and rules that were set for single questions went with the earlier key.']
      : [],
  };
}

export function withAddedKeys(added: KeyDraft[], settings: ExamSettings, edited = false): KeyUpdate {
  const { update, warnings } = withKeys(joinKeys(settings.keys, added), settings, edited);
  const yields = settings.keys[0]?.version === null && added[0].version !== null;
  return {
    update,
    warnings: yields ? [...warnings, 'It takes the place of the key that was for every sheet.'] : warnings,
  };
}

/** Gives a key another version, or with `to` left out takes it away. */
export function withKeyMoved(
  from: string | null,
  to: string | null | undefined,
  settings: ExamSettings,
): KeyUpdate {
  const others = settings.keys.filter(({ version }) => version !== from);
  const moved = settings.keys.find(({ version }) => version === from);
  if (!moved)
    throw new InputError(`The exam does not have ${nameOfKey(from)}.`, 'It may have been changed elsewhere.');
  if (to !== undefined && others.some(({ version }) => to === null || version === to))
    throw new InputError('Another key is in its way.', 'Take that one away first.');
  return withKeys(to === undefined ? others : [{ ...moved, version: to }, ...others], settings, true);
}
