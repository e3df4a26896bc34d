import { rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

/** How Windows refuses to rename a file that is open, or to replace one. */
const HELD_OPEN = ['EPERM', 'EACCES', 'EBUSY'];

/** Long enough for a virus scanner or a sync client to let go. A file that a person has open stays held. */
const PAUSES_MS = [10, 30, 100, 300, 600];

/** Renames a file over another. On Windows it waits a moment for other programs that are looking at either. */
export async function moveIntoPlace(from: string, to: string): Promise<void> {
  for (const pauseMs of process.platform === 'win32' ? PAUSES_MS : []) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!HELD_OPEN.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
    await sleep(pauseMs);
  }
  await rename(from, to);
}
