/** All that people have decided about an exam, arranged for grading. The last word on each thing holds. */
import type { KeyChange } from '../key/rules.js';
import type { Award, Change, PageHelp } from './change.js';

/** What a person has settled on one page or submission. */
export interface SheetCorrections {
  answers: Map<number, string>;
  fields: Map<string, string>;
  awards: Map<number, Award>;
  /** A student's ID. */
  student?: string;
}

export interface Corrections {
  /** By page ID. */
  sheets: Map<string, SheetCorrections>;
  /** By key ID and question. */
  keys: Map<string, Map<number, KeyChange>>;
  /** The IDs of findings. */
  settled: Set<string>;
  /** From a page's ID to that of a page in the submission that it belongs to. */
  joined: Map<string, string>;
  removed: Set<string>;
  distinct: Set<string>;
  pages: Map<string, PageHelp>;
}

/** Equal for two changes of the same thing. */
export function targetOf(change: Change): string {
  if (change.kind === 'settled') return `settled/${change.finding}`;
  const owner = change.kind === 'key' ? change.key : change.sheet;
  const part = 'question' in change ? change.question : 'field' in change ? change.field : '';
  return `${change.kind}/${owner}/${part}`;
}

const noCorrections = (): SheetCorrections => ({ answers: new Map(), fields: new Map(), awards: new Map() });

function apply(change: Change, all: Corrections): void {
  if (change.value === null) return;
  const of = (id: string) => {
    const sheet = all.sheets.get(id) ?? noCorrections();
    all.sheets.set(id, sheet);
    return sheet;
  };
  if (change.kind === 'answer') of(change.sheet).answers.set(change.question, change.value);
  else if (change.kind === 'field') of(change.sheet).fields.set(change.field, change.value);
  else if (change.kind === 'points') of(change.sheet).awards.set(change.question, change.value);
  else if (change.kind === 'student') of(change.sheet).student = change.value;
  else if (change.kind === 'removed') all.removed.add(change.sheet);
  else if (change.kind === 'distinct') all.distinct.add(change.sheet);
  else if (change.kind === 'joined') all.joined.set(change.sheet, change.value);
  else if (change.kind === 'page') all.pages.set(change.sheet, change.value);
  else if (change.kind === 'settled') all.settled.add(change.finding);
  else all.keys.set(change.key, (all.keys.get(change.key) ?? new Map()).set(change.question, change.value));
}

/** `changes` are oldest first. */
export function inForce(changes: Change[]): Corrections {
  const all: Corrections = {
    sheets: new Map(),
    keys: new Map(),
    settled: new Set(),
    joined: new Map(),
    removed: new Set(),
    distinct: new Set(),
    pages: new Map(),
  };
  for (const change of new Map(changes.map((one) => [targetOf(one), one])).values()) apply(change, all);
  return all;
}

/** All that bears on which pages make a submission, and on whose it is. */
export function ownershipIn({ sheets, joined, removed }: Corrections) {
  const named = [...sheets].flatMap(([id, { fields, student }]) =>
    fields.size > 0 || student !== undefined ? { id, fields, student } : [],
  );
  return { named, joined: [...joined], removed };
}

/** The corrections of a submission's pages as one. Where they differ, the earlier page's hold. */
export function correctionsOf(
  pages: { id: string }[],
  { sheets }: Corrections,
): SheetCorrections | undefined {
  if (pages.length === 1) return sheets.get(pages[0].id);
  const own = pages.flatMap(({ id }) => sheets.get(id) ?? []).reverse();
  if (own.length < 2) return own[0];
  return {
    answers: new Map(own.flatMap(({ answers }) => [...answers])),
    fields: new Map(own.flatMap(({ fields }) => [...fields])),
    awards: new Map(own.flatMap(({ awards }) => [...awards])),
    student: own.findLast(({ student }) => student !== undefined)?.student,
  };
}
