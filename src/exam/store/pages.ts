import { createHash } from 'node:crypto';
import { extname, join } from 'node:path';
import type { Layout } from '../../layout/layout.js';
import type { Placement } from '../../read/placement.js';
import type { Reading } from '../../read/reading.js';
import { type ExamPaths, FORMAT, parseStored, readIfPresent, writeStored } from './folder.js';
import type { ExamSettings, StackFile } from './manifest.js';

/** Of SHA-256: 128 bits rule out a collision and keep paths short. */
export const HASH_DIGITS = 32;

export function hashOfText(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, HASH_DIGITS);
}

/** A `failed` page did not decode, or crashed the reader. Unlike the others it is tried again on each run. */
type Unread = { kind: 'blank' } | { kind: 'refused' | 'failed'; reason: string };

/** What a page gave. `pageCount` is that of its file, and `seal` its sealed key in base64. */
export type PageRecord = { pageCount: number } & (
  { kind: 'sheet'; layout: Layout; reading: Reading; seal?: string } | Unread
);

/** The same on disk, where the layout is named by its hash. */
type StoredPage = { format: typeof FORMAT; pageCount: number } & (
  { kind: 'sheet'; layout: string; reading: Reading; seal?: string } | Unread
);

export function pageId(file: StackFile, page: number): string {
  return `${file.hash}-${page}`;
}

export function scanPath(paths: ExamPaths, file: StackFile): string {
  return join(
    paths.scans,
    file.hash +
      extname(file.origin)
        .toLowerCase()
        .replace(/[^.\w]/g, '')
        .slice(0, 6),
  );
}

/** The pages of an exam as read with one choice of layout. Each is loaded from disk once. */
export class PageStore {
  private readonly records = new Map<string, PageRecord>();
  private readonly layouts = new Map<string, Layout>();
  /** Part of each file's name, so that another choice of layout reads the pages again. */
  private readonly variant: string;

  constructor(
    readonly paths: ExamPaths,
    readonly layout: Layout | null = null,
    readonly sealed = false,
  ) {
    const form = layout ? hashOfText(JSON.stringify(layout)).slice(0, 12) : 'auto';
    this.variant = sealed ? `${form}-sealed` : form;
  }

  /** This store if it is for those settings, so that what it has loaded is kept. */
  forSettings({ layout, sealed }: ExamSettings): PageStore {
    const other = new PageStore(this.paths, layout, sealed);
    return other.variant === this.variant ? this : other;
  }

  placementPath(id: string): string {
    return join(this.paths.placements, `${id}.${this.variant}.json`);
  }

  /** Null for a page that has not been read, or whose record is damaged: it is then read again. */
  record(id: string): PageRecord | null {
    const known = this.records.get(id);
    if (known) return known;
    const path = this.recordPath(id);
    const record = this.revive(parseStored<StoredPage>(readIfPresent(path) ?? '', path));
    if (record) this.records.set(id, record);
    return record;
  }

  /** The record is written last, so that a page which has one has its other files too. */
  async save(id: string, record: PageRecord, placement?: Placement): Promise<void> {
    if (placement)
      await writeStored(this.placementPath(id), JSON.stringify({ format: FORMAT, ...placement }));
    const stored: StoredPage =
      record.kind === 'sheet'
        ? { format: FORMAT, ...record, layout: await this.saveLayout(record.layout) }
        : { format: FORMAT, ...record };
    await writeStored(this.recordPath(id), JSON.stringify(stored));
    this.records.set(id, this.revive(stored) ?? record);
  }

  /** Sheets of one form get the same layout object, by which the work on a layout is cached. */
  private revive(stored: StoredPage | null): PageRecord | null {
    if (!stored || !Number.isInteger(stored.pageCount)) return null;
    if (stored.kind !== 'sheet') return stored;
    const layout = this.layoutOf(stored.layout);
    return layout && Array.isArray(stored.reading?.questions) ? { ...stored, layout } : null;
  }

  private layoutOf(hash: string): Layout | undefined {
    if (!this.layouts.has(hash)) {
      const path = this.layoutPath(hash);
      const layout = parseStored<Layout>(readIfPresent(path) ?? '', path);
      if (layout) this.layouts.set(hash, layout);
    }
    return this.layouts.get(hash);
  }

  private async saveLayout(layout: Layout): Promise<string> {
    const text = JSON.stringify(layout);
    const hash = hashOfText(text);
    if (!this.layoutOf(hash)) {
      await writeStored(this.layoutPath(hash), text);
      this.layouts.set(hash, layout);
    }
    return hash;
  }

  private recordPath(id: string): string {
    return join(this.paths.readings, `${id}.${this.variant}.json`);
  }

  private layoutPath(hash: string): string {
    return join(this.paths.layouts, `${hash}.json`);
  }
}
