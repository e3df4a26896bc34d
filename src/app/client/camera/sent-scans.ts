/** The scans that this page has sent, and what became of each. They outlive a change of view. */
import { MOST_PHOTO_MB, type ScanOutcome } from '../../camera/protocol.js';
import { messageOf, outdate, redraw, request } from '../state/resources.js';
import { play } from './sounds.js';

export interface SentScan {
  /** The worker's number for the sheet. A photo has none. */
  number?: number;
  /** Kept until the server has it. */
  file?: Blob;
  /** One for each sheet in the picture. */
  outcomes?: ScanOutcome[];
  /** Why it did not reach the exam. */
  failure?: string;
}

/** The newest first. */
export const sentScans: SentScan[] = [];

/** Scans go one at a time, since the order of a sheet's pages may matter. */
let turn = Promise.resolve();

async function deliver(scan: SentScan, file: Blob): Promise<void> {
  try {
    if (file.size > MOST_PHOTO_MB * 1e6) throw new Error(`The photo is larger than ${MOST_PHOTO_MB} MB.`);
    const response = await request('api/camera/scans', { method: 'POST', body: file });
    const outcomes = (await response.json()) as ScanOutcome[];
    Object.assign(scan, { outcomes, file: undefined });
    const has = (status: ScanOutcome['status']) => outcomes.some((outcome) => outcome.status === status);
    play(has('refused') ? 'failed' : has('review') ? 'review' : 'ok');
  } catch (error) {
    scan.failure = messageOf(error);
    play('failed');
  }
  outdate();
  redraw();
}

/** The exam counts a file once, however often it arrives. */
export function sendAgain(scan: SentScan): void {
  const { file } = scan;
  scan.failure = undefined;
  if (file) turn = turn.then(() => deliver(scan, file));
  redraw();
}

export function send(file: Blob, number?: number): void {
  sentScans.unshift({ file, number });
  sendAgain(sentScans[0]);
}

addEventListener('beforeunload', (event) => {
  if (sentScans.some(({ file }) => file)) event.preventDefault();
});
