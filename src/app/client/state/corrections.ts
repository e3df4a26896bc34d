/** Sends changes in order. The page moves on at once, but says "Saved" only when the server has. */
import type { Change, Correction } from '../../../exam/store/correction-log.js';
import { type Dated, type Job, subjectOfChange } from '../../protocol.js';
import { overview, poll } from './overview.js';
import { ask, load, messageOf, outdate, redraw, type Resource } from './resources.js';

/** Changes that were made in one step. */
interface Made {
  changes: Change[];
  description: string;
  /** The IDs of the queue's entries that it settles. */
  subjects: string[];
  /** Known once it is on disk. */
  id?: number;
  /** Resources from this time on include it. */
  seenFrom: number;
}

/** This tab's corrections that stand, oldest first. */
let made: Made[] = [];
/** The ID of this tab's latest correction or undoing of each subject, which a view may not show yet. */
const ownLatest = new Map<string, number>();
let turn: Promise<unknown> = Promise.resolve();
let unanswered = 0;
let lastOutcome = '';

/** They stay until dismissed or mended, as the person has moved on and must not miss one. */
export let failures: string[] = [];
/** The subject of the last undo, for the view to return to. */
export const undone: { subject?: string } = {};

export const saveStatus = () => (unanswered > 0 ? 'Saving…' : lastOutcome);
export const whenSaved = () => turn;

addEventListener('beforeunload', (event) => unanswered > 0 && event.preventDefault());

export function fail(message: string): void {
  failures = [...failures, message];
  redraw();
}

export function dismissFailures(): void {
  failures = [];
  redraw();
}

const unseen = ({ asOf }: Resource<unknown>) => made.filter(({ seenFrom }) => seenFrom > asOf);

/** This tab's changes that a resource does not show yet, and what they settle. */
export const unseenBy = (resource: Resource<unknown>) => unseen(resource).flatMap(({ changes }) => changes);
export const settledSince = (resource: Resource<unknown>) =>
  new Set(unseen(resource).flatMap(({ subjects }) => subjects));

/** `send` returns what to say of its success. Resolves to whether it had any. */
async function reporting(
  send: () => Promise<string>,
  failure: string,
  onFailure?: Context['onFailure'],
): Promise<boolean> {
  unanswered++;
  redraw();
  try {
    lastOutcome = await send();
    failures = failures.filter((message) => !message.startsWith(failure));
    return true;
  } catch (error) {
    lastOutcome = '';
    failures = failures.filter((message) => !message.startsWith(failure));
    if (onFailure) onFailure(messageOf(error));
    else failures.push(`${failure} ${messageOf(error)}`);
    return false;
  } finally {
    unanswered--;
    redraw();
  }
}

function inTurn(
  send: () => Promise<string>,
  failure: string,
  onFailure?: Context['onFailure'],
): Promise<boolean> {
  const before = turn;
  const mine = reporting(() => before.then(send), failure, onFailure);
  turn = mine;
  return mine;
}

function noteOwn(changes: Change[], id: number): void {
  for (const change of changes) ownLatest.set(subjectOfChange(change), id);
}

export interface Context extends Partial<Dated> {
  /** The queue's entry that the changes settle, where they do not name it themselves. */
  settles?: string;
  /** In place of an alert, for a view that waits for the outcome and shows it. */
  onFailure?(message: string): void;
}

/** `shown` is the view in which the change was made. With none, the thing is taken to be uncorrected. */
export function correct(
  change: Change | Change[],
  description: string,
  shown: Context = {},
): Promise<boolean> {
  const changes = [change].flat();
  const subjects = [shown.settles ?? [], changes.map(subjectOfChange)].flat();
  const mine: Made = { changes, description, subjects, seenFrom: Infinity };
  made.push(mine);
  return inTurn(
    async () => {
      const seen = subjects.reduce(
        (latest, subject) => Math.max(latest, ownLatest.get(subject) ?? 0),
        shown.lastCorrection ?? 0,
      );
      try {
        const stored = await ask<Correction[]>(`corrections/together?seen=${seen}`, changes);
        mine.id = stored[stored.length - 1].id;
        noteOwn(changes, mine.id);
      } catch (error) {
        made = made.filter((other) => other !== mine);
        void poll();
        throw error;
      }
      await poll();
      mine.seenFrom = outdate();
      return `Saved: ${description}`;
    },
    `Not saved: ${description}.`,
    shown.onFailure,
  );
}

/** The same, for the usual caller, who has nothing to wait for. */
export function decide(...args: Parameters<typeof correct>): void {
  void correct(...args);
}

async function runJob(path: string, body: object): Promise<void> {
  const asking = ask<Job>(path, body);
  void poll();
  const { state, messages } = await asking;
  await poll();
  outdate();
  if (state === 'failed') throw new Error(messages.join(' '));
}

/** Stores a change to the setup. It may have to wait for scans that are being read, so no correction waits for it. */
export function store(path: string, body: object, description: string): Promise<boolean> {
  return reporting(
    () => runJob(path, body).then(() => `Saved: ${description}`),
    `Not saved: ${description}.`,
  );
}

/** The later of the exam's latest step and this tab's latest correction, or in a tab that has made none, the exam's. */
function nextToUndo(): { description: string; step?: number; id?: number; mine?: Made } | undefined {
  const { step, latest, latestInWords } = overview ?? {};
  const mine = made.at(-1);
  const id = mine ? (mine.id ?? Infinity) : (latest?.id ?? 0);
  // A helper may be scanning with a phone while the teacher works through the queue.
  const isAnothers = step?.byCamera && mine && location.hash !== '#scan';
  if (step && step.after >= id && !isAnothers) return { description: step.description, step: step.id };
  if (mine) return { description: mine.description, id: mine.id, mine };
  return latest ? { description: latestInWords ?? '', id: latest.id } : undefined;
}

/** What Undo would take back. */
export const undoable = () => nextToUndo()?.description;

async function undoCorrection(id: number, mine?: Made): Promise<void> {
  made = made.filter((other) => other !== mine);
  const { change, id: undoing } = await ask<Correction>('undo', { id });
  const changes = mine?.changes ?? [change];
  noteOwn(changes, undoing + changes.length - 1);
  await poll();
  outdate();
  if ('sheet' in changes[0] && changes[0].sheet) await load(`sheets/${changes[0].sheet}`);
  undone.subject = mine?.subjects[0] ?? subjectOfChange(change);
}

export function undo(): void {
  if (!nextToUndo()) return;
  void inTurn(async () => {
    // Corrections that were made after the key was pressed still wait their turn, and are not meant.
    const waiting = made.filter(({ id }) => id === undefined);
    made = made.filter(({ id }) => id !== undefined);
    const next = nextToUndo();
    made = [...made, ...waiting];
    if (next?.step !== undefined) await runJob('undo/step', { id: next.step });
    else if (next?.id !== undefined) await undoCorrection(next.id, next.mine);
    return next ? `Undone: ${next.description}` : 'Nothing to undo';
  }, 'Not undone.');
}
