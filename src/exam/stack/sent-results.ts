/**
 * How a page's result travels from its thread. Its layout goes as text, so that all sheets of a form arrive with one
 * layout object, and what is cached by that object is worked out once.
 */
import type { Layout } from '../../layout/layout.js';
import type { PageRecord } from '../store/pages.js';
import type { PageResult } from './page-task.js';

export type SentResult = Omit<PageResult, 'record'> & { record: PageRecord<string> };

const texts = new WeakMap<Layout, string>();

export function toSend({ record, ...rest }: PageResult): SentResult {
  if (record.kind !== 'sheet') return { record };
  const layout = texts.get(record.layout) ?? JSON.stringify(record.layout);
  texts.set(record.layout, layout);
  return { record: { ...record, layout }, ...rest };
}

/** `layouts` holds those that have arrived so far, by their text. */
export function received({ record, ...rest }: SentResult, layouts: Map<string, Layout>): PageResult {
  if (record.kind !== 'sheet') return { record };
  const layout = layouts.get(record.layout) ?? (JSON.parse(record.layout) as Layout);
  layouts.set(record.layout, layout);
  return { record: { ...record, layout }, ...rest };
}
