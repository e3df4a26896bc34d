/** Tells the result files that a person has edited from those that are as we wrote them, and keeps the former. */
import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { onFile } from '../../io/file-error.js';
import { moveIntoPlace } from '../../io/move-into-place.js';
import { type Content, type Output, writeAtomic } from '../../io/write.js';
import { formatCsv } from '../../io/write-table.js';
import type { ExamResults } from '../results.js';
import { type ExamPaths, FORMAT, parseStored, readIfPresent } from '../store/folder.js';
import { HASH_DIGITS, hashOfFile, hashOfText } from '../store/hash.js';
import { resultsTable } from './tables.js';

/** The hashes that each file may have if nobody has touched it: a killed run leaves either the old or the new. */
interface Written {
  format: typeof FORMAT;
  hashes: Record<string, string[]>;
}

/** Files that were written together are this close in time, even when a large folder is copied. */
const WRITTEN_TOGETHER_MS = 5000;

/**
 * Format 1 noted no hashes, but wrote results.json with every table. The main table can be made again from it, and
 * any other file is taken as edited if it is younger.
 */
function wasEditedInFormat1(folder: string, name: string, hash: string): boolean {
  const json = join(folder, 'results.json');
  if (!existsSync(json)) return true;
  if (name !== 'results.csv')
    return statSync(join(folder, name)).mtimeMs > statSync(json).mtimeMs + WRITTEN_TOGETHER_MS;
  try {
    return hash !== hashOfText(formatCsv(resultsTable(JSON.parse(readIfPresent(json) ?? '') as ExamResults)));
  } catch {
    return true;
  }
}

function freeName(folder: string, name: string): string {
  const { name: stem, ext } = parse(name);
  for (let count = 1; ; count++) {
    const candidate = `${stem}-edited${count > 1 ? `-${count}` : ''}${ext}`;
    if (!existsSync(join(folder, candidate))) return candidate;
  }
}

/** Guards one writing of the result files. */
export class EditedFiles {
  private readonly hashes = new Map<string, string>();

  constructor(private readonly paths: ExamPaths) {}

  /** The same data, whose hash is noted as it is written. */
  async *noted(name: string, data: Output['data']): AsyncIterable<Content> {
    const hash = createHash('sha256');
    for await (const part of typeof data === 'string' || data instanceof Uint8Array ? [data] : data) {
      hash.update(part);
      yield part;
    }
    this.hashes.set(name, hash.digest('hex').slice(0, HASH_DIGITS));
  }

  /** Renames the edited files that are about to be replaced, and notes the new hashes. Returns warnings. */
  async keep(): Promise<string[]> {
    const { folder, written } = this.paths;
    const known = parseStored<Written>(readIfPresent(written) ?? '', written)?.hashes;
    const hashes = { ...known };
    const edited: string[] = [];
    for (const [name, next] of this.hashes) {
      const path = join(folder, name);
      const now = statSync(path, { throwIfNoEntry: false })?.isFile()
        ? await onFile(path, 'read', () => hashOfFile(path))
        : next;
      const isEdited =
        now !== next && (known ? !known[name]?.includes(now) : wasEditedInFormat1(folder, name, now));
      if (isEdited) edited.push(name);
      hashes[name] = isEdited ? [next] : [next, now];
    }
    await writeAtomic(written, JSON.stringify({ format: FORMAT, hashes } satisfies Written));
    const warnings: string[] = [];
    for (const name of edited) {
      const kept = freeName(folder, name);
      await onFile(join(folder, name), 'written', () =>
        moveIntoPlace(join(folder, name), join(folder, kept)),
      );
      warnings.push(
        `${name} had been edited, so it is kept as ${kept}. The new ${name} lacks those edits: only corrections last.`,
      );
    }
    return warnings;
  }
}
