/** Sends corrections in order. The page moves on at once, but says "Saved" only when the server has. */
import type { Change, Correction } from '../../../exam/store/correction-log.js';
import { type Dated, subjectOfChange } from '../../protocol.js';
import { overview, poll } from './overview.js';
import { ask, load, messageOf, outdate, redraw, type Resource } from './resources.js';

interface Made {
  change: Change;
  description: string;
  /** Known once it is on disk. */
  id?: number;
  /** Resources from this time on include it. */
  seenFrom: number;
}

/** This tab's corrections that stand, oldest first. */
let made: Made[] = [];
/** The ID of this tab's latest correction or undoing of each subject, which a view may not show yet. */
const ownLatest = new Map<string, number>();
let turn = Promise.resolve();
let unanswered = 0;
let lastOutcome = '';

/** They stay until dismissed, as the person has moved on and must not miss one. */
export const failures: string[] = [];
/** The subject of the last undo, for the queue to return to. */
export const undone: { subject?: string } = {};

export const saveStatus = () => (unanswered > 0 ? 'Saving…' : lastOutcome);
export const whenSaved = () => turn;

addEventListener('beforeunload', (event) => unanswered > 0 && event.preventDefault());

export function fail(message: string): void {
  failures.push(message);
  redraw();
}

/** This tab's changes that a resource does not show yet. */
export function unseenBy({ asOf }: Resource<unknown>): Change[] {
  return made.filter(({ seenFrom }) => seenFrom > asOf).map(({ change }) => change);
}

/** `send` returns what to say of its success. */
function inTurn(send: () => Promise<string>, failure: string): void {
  unanswered++;
  redraw();
  turn = turn.then(async () => {
    lastOutcome = await send().catch((error) => {
      failures.push(`${failure} ${messageOf(error)}`);
      return '';
    });
    unanswered--;
    redraw();
  });
}

async function post(path: string, body: object): Promise<Correction> {
  const correction = await ask<Correction>(path, body);
  ownLatest.set(subjectOfChange(correction.change), correction.id);
  return correction;
}

/** `shown` is the view in which the change was made. With none, the thing is taken to be uncorrected. */
export function correct(change: Change, description: string, shown?: Dated): void {
  const mine: Made = { change, description, seenFrom: Infinity };
  made.push(mine);
  inTurn(async () => {
    const seen = Math.max(shown?.lastCorrection ?? 0, ownLatest.get(subjectOfChange(change)) ?? 0);
    try {
      mine.id = (await post(`corrections?seen=${seen}`, change)).id;
    } catch (error) {
      made = made.filter((other) => other !== mine);
      void poll();
      throw error;
    }
    await poll();
    mine.seenFrom = outdate();
    return `Saved: ${description}`;
  }, `Not saved: ${description}.`);
}

export const canUndo = () => made.length > 0 || Boolean(overview?.latest);

/** Takes back this tab's latest correction; in a tab that has made none, the exam's latest. */
export function undo(): void {
  if (!canUndo()) return;
  inTurn(async () => {
    const mine = made.findLast(({ id }) => id !== undefined);
    const id = mine?.id ?? overview?.latest?.id;
    if (id === undefined) return 'Nothing to undo';
    made = made.filter((other) => other !== mine);
    const { change } = await post('undo', { id });
    await poll();
    outdate();
    await Promise.all([load('queue'), 'sheet' in change && load(`sheets/${change.sheet}`)]);
    undone.subject = subjectOfChange(change);
    return `Undone: ${mine?.description ?? 'the latest correction'}`;
  }, 'Not undone.');
}
