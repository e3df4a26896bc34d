/** The stretch of the queue around the entry in hand. The whole queue may be too long to send. */
import { useEffect } from 'preact/hooks';
import type { Entry, QueueView } from '../../protocol.js';
import { settledSince } from './corrections.js';
import { ask, load, redraw, useLatest, withQuery } from './resources.js';

/** A slice is three of these long, and the entry in hand lies in the middle one. */
const STRETCH = 30;

/** The entry in hand, kept while another view is open. If it leaves the queue, the next takes its place. */
const cursor: { id?: string; place: number } = { place: 0 };

const pathAround = (place: number) =>
  withQuery('queue/slice', {
    from: Math.max(0, Math.floor(place / STRETCH) - 1) * STRETCH,
    count: 3 * STRETCH,
  });

export function moveTo(place: number): void {
  Object.assign(cursor, { place, id: undefined });
  redraw();
}

/** Goes to the entry with that ID or the first of that section, if the queue has one. */
export async function seek(of: string): Promise<void> {
  const place = await ask<number>(withQuery('queue/place', { of })).catch(() => -1);
  if (place < 0) return;
  await load(pathAround(place));
  moveTo(place);
}

function isSettled(entry: Entry, settled: ReadonlySet<string>): boolean {
  const page = entry.about === 'refused' ? entry.page : 'sheet' in entry && entry.sheet;
  return settled.has(entry.id) || settled.has(`${page}/removed`);
}

/** The queue without what this tab has just settled. The badge and the card both count by it, and so agree. */
export function useQueue(): { queue?: QueueView; error?: string } {
  const resource = useLatest<QueueView>(pathAround(cursor.place));
  const { data, error } = resource;
  if (!data) return { error };
  const settled = settledSince(resource);
  const rows = data.rows.filter((entry) => !isSettled(entry, settled));
  return { queue: { ...data, rows, total: data.total - (data.rows.length - rows.length) } };
}

/** The place of the entry in hand, and the entry itself once its slice is there. */
export function useCursor(queue?: QueueView): { place: number; entry?: Entry } {
  const asked = pathAround(cursor.place);
  if (queue) {
    const index = queue.rows.findIndex(({ id }) => id === cursor.id);
    cursor.place = index >= 0 ? queue.first + index : cursor.place < queue.total ? cursor.place : 0;
  }
  const entry = queue?.rows[cursor.place - queue.first];
  if (queue) cursor.id = entry?.id;
  useEffect(() => void (pathAround(cursor.place) !== asked && redraw()));
  return { place: cursor.place, entry };
}
