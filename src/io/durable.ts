/** What it takes for bytes to be on the disk for certain. */
import { type FileHandle, open } from 'node:fs/promises';

/** On a disk that is nearly full, a write stores what fits and reports no error. Only the next one fails. */
export async function writeFully(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    const { bytesWritten } = await file.write(bytes, done, bytes.length - done, position + done);
    if (bytesWritten === 0)
      throw Object.assign(new Error('Nothing was written.'), { code: 'ENOSPC', syscall: 'write' });
    done += bytesWritten;
  }
}

/** How systems say that a folder cannot be synced, as Windows and some network disks do. */
const UNSUPPORTED = ['EISDIR', 'EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'EBADF'];

/** A new name in a folder outlasts a power cut only once the folder itself is on the disk. */
export async function syncFolder(path: string): Promise<void> {
  try {
    const folder = await open(path, 'r');
    await folder.sync().finally(() => folder.close());
  } catch (error) {
    if (!UNSUPPORTED.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}
