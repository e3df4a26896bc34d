import { randomBytes } from 'node:crypto';
import { type BigIntStats, fstatSync, writeFileSync } from 'node:fs';
import { access, constants, open, readdir, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import { syncFolder } from './durable.js';
import { fileError, onFile } from './file-error.js';
import { moveIntoPlace } from './move-into-place.js';

export type Content = string | Uint8Array;

export interface Output {
  /** `-` is standard output. */
  path: string;
  /** A large file may come in parts, which are then never in memory together. */
  data: Content | AsyncIterable<Content>;
}

/** A file that is written in full, but not yet in its place. */
interface Staged {
  /** Whether it goes to a pipe or device, which cannot take it back. */
  direct: boolean;
  commit(): Promise<void>;
  discard(): Promise<void>;
}

const statIfPresent = (path: string) => stat(path, { bigint: true }).catch(() => null);

const isDevice = (stats: BigIntStats | null) => stats !== null && !stats.isFile() && !stats.isDirectory();

/** A reader that has had enough, as in `grade scan.jpg | head`, is no failure. */
function writeStandardOutput(data: Content): Promise<void> {
  // To a file, Node's own stream takes a short write for a whole one, and would lose the rest on a full disk.
  if (fstatSync(process.stdout.fd).isFile())
    return onFile('standard output', 'written', () => writeFileSync(process.stdout.fd, data));
  return new Promise((done, fail) => {
    const finish = (error?: NodeJS.ErrnoException | null) => {
      if (!error) process.stdout.off('error', finish);
      if (error && error.code !== 'EPIPE') fail(fileError(error, 'standard output', 'written'));
      else done();
    };
    process.stdout.once('error', finish).write(data, finish);
  });
}

async function writeAllToStandardOutput(data: Output['data']): Promise<void> {
  const isWhole = typeof data === 'string' || data instanceof Uint8Array;
  for await (const part of isWhole ? [data] : data) await writeStandardOutput(part);
}

/** The name of a file that is being written. */
const TEMPORARY_NAME = /^\.[0-9a-f]{12}\.tmp$/;

/** Removes the half-written files that a killed run left. Nothing else may be writing to the folder. */
export async function removeLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (TEMPORARY_NAME.test(name)) await rm(join(folder, name), { force: true });
  }
}

const unstaged = (commit: () => Promise<void>): Staged => ({ direct: true, commit, discard: async () => {} });

/** Writes beside the target, through any link to it, and keeps the permissions of a file that it replaces. */
async function stage(path: string, data: Content | AsyncIterable<Content>, durable = false): Promise<Staged> {
  const old = await statIfPresent(path);
  if (isDevice(old)) return unstaged(() => onFile(path, 'written', () => writeFile(path, data)));
  if (old?.isDirectory() || /[\\/]$/.test(path))
    throw new InputError('It is a folder.', 'Name a file to write.', path);
  const target = old ? await realpath(path) : path;
  if (old) await access(target, constants.W_OK);
  const temporary = join(dirname(target), `.${randomBytes(6).toString('hex')}.tmp`);
  const discard = () => rm(temporary, { force: true });
  const file = await open(temporary, 'wx', old ? Number(old.mode) : undefined);
  try {
    await writeFile(file, data);
    if (durable) await file.sync();
    // A network disk may report only now that it is full.
    await file.close();
  } catch (error) {
    await file.close().finally(discard);
    throw error;
  }
  const commit = async () => {
    await moveIntoPlace(temporary, target);
    if (durable) await syncFolder(dirname(target));
  };
  return {
    direct: false,
    commit: () => onFile(path, 'written', commit),
    discard,
  };
}

/**
 * Replaces a file in one step, so that nobody sees a part of it. Its folder must exist.
 * @param options `durable` waits for the disk, so that the content outlasts a power cut too.
 */
export async function writeAtomic(
  path: string,
  data: Content | AsyncIterable<Content>,
  options: { durable?: boolean } = {},
): Promise<void> {
  const staged = await onFile(path, 'written', () => stage(path, data, options.durable));
  try {
    await staged.commit();
  } catch (error) {
    await staged.discard();
    throw error;
  }
}

/** Equal for all names of one file, be they links or spellings. Null for a device, which anyone may share. */
async function identityOf(path: string): Promise<string | null> {
  if (path === '-') return path;
  const stats = await statIfPresent(path);
  if (isDevice(stats)) return null;
  return stats && stats.ino !== 0n ? `${stats.dev}:${stats.ino}` : resolve(path);
}

/** Refuses outputs that would replace an input or each other. Call it before slow work, to fail early. */
export async function checkOutputs(paths: string[], inputs: string[] = []): Promise<void> {
  const sources = new Set(await Promise.all(inputs.filter((input) => input !== '-').map(identityOf)));
  const taken = new Set<string>();
  for (const path of paths) {
    const identity = await identityOf(path);
    if (identity === null) continue;
    if (sources.has(identity))
      throw new InputError('It is an input, and would be lost.', 'Write to another file.', path);
    if (taken.has(identity)) {
      throw new InputError(
        'Two outputs would go there.',
        'Give each its own file.',
        path === '-' ? 'standard output' : path,
      );
    }
    taken.add(identity);
  }
}

/**
 * Writes all of the outputs, or none if one cannot be written, and never over one of `inputs`.
 * @param beforeReplacing runs once all are written in full, while the old files are still in place.
 */
export async function writeOutputs(
  outputs: Output[],
  inputs: string[] = [],
  beforeReplacing?: () => Promise<void>,
): Promise<void> {
  await checkOutputs(
    outputs.map(({ path }) => path),
    inputs,
  );
  const staged: Staged[] = [];
  try {
    for (const { path, data } of outputs) {
      staged.push(
        path === '-'
          ? unstaged(() => writeAllToStandardOutput(data))
          : await onFile(path, 'written', () => stage(path, data)),
      );
    }
    await beforeReplacing?.();
    // A device can still fail, and a rename hardly, so devices go first.
    for (const file of staged.toSorted((a, b) => Number(b.direct) - Number(a.direct))) await file.commit();
  } catch (error) {
    await Promise.all(staged.map((file) => file.discard()));
    throw error;
  }
}
