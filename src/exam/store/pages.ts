import { existsSync, rmSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { NEWEST_FORMAT } from '../../layout/file/version.js';
import type { Layout } from '../../layout/layout.js';
import type { Placement } from '../../read/placement.js';
import type { Reading } from '../../read/reading.js';
import type { PageHelp } from '../change.js';
import { hashOfText } from './hash.js';
import { PackedReadings } from './packed-readings.js';
import { type ExamPaths, FORMAT, parseStored, readIfPresent, writeStored } from './folder.js';
import type { ExamSettings, StackFile } from './manifest.js';

/**
 * A `failed` page did not decode, or crashed the reader. Unlike the others it is tried again on each run.
 * `tried` names the forms of other sheets that a refused page was tried as.
 */
type Unread = { kind: 'blank' } | { kind: 'refused' | 'failed'; reason: string; tried?: string[] };

/** `seal` is the sealed key in base64. `sheetCount` is given where the page shows several sheets, and is their first. */
type Sheet<Form> = { kind: 'sheet'; layout: Form; reading: Reading; seal?: string; sheetCount?: number };

/** What a page gave. `pageCount` is that of its file. */
export type PageRecord<Form = Layout> = { pageCount: number } & (Sheet<Form> | Unread);

/** The same on disk, where the layout is named by its hash. */
type StoredPage = { format: typeof FORMAT } & PageRecord<string>;

export function pageId(file: StackFile, page: number): string {
  return `${file.hash}-${page}`;
}

/** The ID of one of several sheets on a page, counted from 1. The first has the page's own. */
export const sheetId = (page: string, place: number) => (place === 1 ? page : `${page}-${place}`);

/** What a page gave with a person's help is stored beside what it gave without, so that the help can be undone. */
export const helpedId = (page: string, help: PageHelp) =>
  `${page}-h${hashOfText(JSON.stringify(help)).slice(0, 12)}`;

const sharedParts = new Map<string, string>();

/** One string for all equal texts. Exams have few folders and few endings, so this stays small. */
function shared(text: string): string {
  if (!sharedParts.has(text)) sharedParts.set(text, text);
  return sharedParts.get(text) ?? text;
}

/** An exam holds three paths for each sheet. Strings that are added share their parts, and those of `join` do not. */
const inFolder = (folder: string, name: string, ending: string) =>
  shared(folder + sep) + name + shared(ending);

export function scanPath(paths: ExamPaths, file: StackFile): string {
  const extension = extname(file.origin)
    .toLowerCase()
    .replace(/[^.\w]/g, '');
  return inFolder(paths.scans, file.hash, extension.slice(0, 6));
}

/** The pages of an exam as read with one choice of layout. Each is loaded from disk once. */
export class PageStore {
  private readonly records = new Map<string, PageRecord>();
  private readonly layouts = new Map<string, Layout>();
  private readonly readings = new PackedReadings();
  private readonly hashes = new WeakMap<Layout, string>();
  /** The files' names end in the choice of layout, so that another choice reads the pages again. */
  private readonly endings: { json: string; jpeg: string };

  constructor(
    readonly paths: ExamPaths,
    readonly layout: Layout | null = null,
    readonly sealed = false,
  ) {
    const form = layout ? hashOfText(JSON.stringify(layout)).slice(0, 12) : 'auto';
    const choice = sealed ? `${form}-sealed` : form;
    this.endings = { json: `.${choice}.json`, jpeg: `.${choice}.jpg` };
  }

  /** This store if it is for those settings, so that what it has loaded is kept. */
  forSettings({ layout, sealed }: ExamSettings): PageStore {
    const other = new PageStore(this.paths, layout, sealed);
    return other.endings.json === this.endings.json ? this : other;
  }

  async makeFolders(): Promise<void> {
    const { scans, readings, placements, pictures, layouts } = this.paths;
    for (const folder of [scans, readings, placements, pictures, layouts])
      await mkdir(folder, { recursive: true });
  }

  placementPath(id: string): string {
    return inFolder(this.paths.placements, id, this.endings.json);
  }

  picturePath(id: string): string {
    return inFolder(this.paths.pictures, id, this.endings.jpeg);
  }

  /** Null for a page that has not been read, or whose record is damaged: it is then read again. */
  record(id: string): PageRecord | null {
    const known = this.records.get(id);
    if (known) return known;
    const path = this.recordPath(id);
    const record = this.revive(parseStored<StoredPage>(readIfPresent(path) ?? '', path));
    if (record) this.remember(id, record);
    return record;
  }

  /** The record is written last, so that a page which has one has its other files too. */
  async save(id: string, record: PageRecord, placement?: Placement, picture?: Uint8Array): Promise<void> {
    // The picture of an earlier reading may not fit this placement.
    if (picture) await writeStored(this.picturePath(id), picture);
    else if (placement && existsSync(this.picturePath(id))) rmSync(this.picturePath(id));
    if (placement)
      await writeStored(this.placementPath(id), JSON.stringify({ format: FORMAT, ...placement }));
    const stored: StoredPage =
      record.kind === 'sheet'
        ? { format: FORMAT, ...record, layout: await this.saveLayout(record.layout) }
        : { format: FORMAT, ...record };
    await writeStored(this.recordPath(id), JSON.stringify(stored));
    this.remember(id, this.revive(stored) ?? record);
  }

  /** Another process may yet read a page that was refused, so only what is final is kept in memory. */
  private remember(id: string, record: PageRecord): void {
    if (record.kind === 'sheet' || record.kind === 'blank') this.records.set(id, record);
  }

  /** Sheets of one form get the same layout object, by which the work on a layout is cached. */
  private revive(stored: StoredPage | null): PageRecord | null {
    if (!stored || !Number.isInteger(stored.pageCount)) return null;
    if (stored.kind !== 'sheet') return stored;
    const layout = this.layoutOf(stored.layout);
    if (!layout || !Array.isArray(stored.reading?.questions)) return null;
    const { pageCount, reading, seal, sheetCount } = stored;
    return { kind: 'sheet', pageCount, layout, reading: this.readings.pack(reading), seal, sheetCount };
  }

  private layoutOf(hash: string): Layout | undefined {
    if (!this.layouts.has(hash)) {
      const path = this.layoutPath(hash);
      const layout = parseStored<Layout>(readIfPresent(path) ?? '', path, NEWEST_FORMAT);
      if (layout) this.layouts.set(hash, layout);
    }
    return this.layouts.get(hash);
  }

  private async saveLayout(layout: Layout): Promise<string> {
    const hash = this.hashes.get(layout) ?? hashOfText(JSON.stringify(layout));
    this.hashes.set(layout, hash);
    if (!this.layoutOf(hash)) {
      await writeStored(this.layoutPath(hash), JSON.stringify(layout));
      this.layouts.set(hash, layout);
    }
    return hash;
  }

  private recordPath(id: string): string {
    return inFolder(this.paths.readings, id, this.endings.json);
  }

  private layoutPath(hash: string): string {
    return join(this.paths.layouts, `${hash}.json`);
  }
}
