/** Follows the exam's overview, and through it the changes of other tabs and of `grade exam`. */
import type { Overview, PageKind } from '../../protocol.js';
import { ask, messageOf, outdate, redraw } from './resources.js';

const POLL_MS = { idle: 2000, working: 400 };

export const pageKind = document.documentElement.dataset.page as PageKind;

export let overview: Overview | undefined;
/** Why the server cannot be reached or cannot read the exam. */
export let outage: string | undefined;

let timer: number | undefined;
let latestPoll: Promise<void> = Promise.resolve();
let polls = 0;

/** Resolves once the overview is at least as new as this call. */
export function poll(): Promise<void> {
  return (latestPoll = fetchOverview());
}

async function fetchOverview(): Promise<void> {
  clearTimeout(timer);
  const thisPoll = ++polls;
  const answer = await ask<Overview>('overview').catch(messageOf);
  if (thisPoll !== polls) return latestPoll;
  if (typeof answer === 'string') {
    outage = answer;
  } else {
    if (outage || answer.revision !== overview?.revision) outdate();
    // Whoever opens one exam by itself has come to settle its doubts.
    if (!location.hash) location.replace(pageKind === 'exam' && answer.queued > 0 ? '#queue' : '#todo');
    [overview, outage] = [answer, undefined];
    document.title = `${answer.title} · omr-grade`;
  }
  const isWorking = Object.values(overview?.jobs ?? {}).some(({ state }) => state === 'working');
  if (!document.hidden) timer = window.setTimeout(poll, isWorking ? POLL_MS.working : POLL_MS.idle);
  redraw();
}

export function watchServer(): void {
  document.addEventListener('visibilitychange', poll);
  addEventListener('focus', poll);
  void poll();
}
