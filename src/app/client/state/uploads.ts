import { MOST_UPLOAD_MB, type UploadKind } from '../../protocol.js';
import type { IntakeRequest } from '../../requests.js';
import { poll } from './overview.js';
import { ask, messageOf, redraw, request } from './resources.js';

/** How the files are to be taken. */
export type IntakeOptions = Omit<IntakeRequest, 'kind' | 'uploads'>;

/** The files on their way to the server, or why they did not get there. It outlives a change of view. */
export const sending: Partial<Record<UploadKind, { done: number; total: number } | { error: string }>> = {};

const natural = new Intl.Collator('en', { numeric: true });
let turn = Promise.resolve();

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) return [await new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (batch.length === 0) return files;
    for (const child of batch) files.push(...(await filesIn(child)));
  }
}

/** The files that were dropped, and those in the folders that were. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const lists = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesIn(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(lists)).flat();
}

async function send(kind: UploadKind, files: File[], options: IntakeOptions): Promise<void> {
  const large = files.find(({ size }) => size > MOST_UPLOAD_MB[kind] * 1e6);
  if (large) throw new Error(`${large.name}: It is larger than ${MOST_UPLOAD_MB[kind]} MB.`);
  const uploads: string[] = [];
  for (const file of files.toSorted((a, b) => natural.compare(a.name, b.name))) {
    sending[kind] = { done: uploads.length, total: files.length };
    redraw();
    const address = `api/uploads?${new URLSearchParams({ kind, name: file.name })}`;
    const response = await request(address, { method: 'POST', body: file });
    uploads.push(((await response.json()) as { id: string }).id);
  }
  if (uploads.length > 0) await ask('intake', { ...options, kind, uploads });
  await poll();
}

export function upload(kind: UploadKind, files: Promise<File[]> | File[], options: IntakeOptions = {}): void {
  sending[kind] ??= { done: 0, total: 0 };
  turn = turn.then(async () => {
    try {
      await send(kind, await files, options);
      sending[kind] = undefined;
    } catch (error) {
      sending[kind] = { error: messageOf(error) };
    }
    redraw();
  });
}

addEventListener('beforeunload', (event) => {
  if (Object.values(sending).some((state) => state && 'done' in state)) event.preventDefault();
});
// A file dropped beside a target would otherwise replace the page.
for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.preventDefault());
