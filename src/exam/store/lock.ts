/**
 * A lock between processes. Each contender leaves a claim named after its process, then looks for
 * others, and holds the lock if it finds none. A claim whose process has died is swept away at once, so
 * a killed run keeps nobody waiting, as it would under a lock that only expires.
 */
import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const HOST = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/** A holder touches its claim this often. */
const HEARTBEAT_MS = 2000;

/** An untouched claim expires: its process may be on another computer, or its number used again. */
const EXPIRY_MS = 60_000;

/** Contenders that meet step back for a random time up to this. */
const BACK_OFF_MS = 80;

async function isRunning(pid: number): Promise<boolean> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  // A killed process that its parent has not collected still takes signals. Linux tells it apart.
  const status = await readFile(`/proc/${pid}/status`, 'utf8').catch(() => '');
  return !/^State:\s+Z/m.test(status);
}

async function isLive(folder: string, claim: string): Promise<boolean> {
  const [host, pid] = claim.split('.');
  const touched = await stat(join(folder, claim)).catch(() => null);
  if (!touched || Date.now() - touched.mtimeMs > EXPIRY_MS) return false;
  return host !== HOST || isRunning(Number(pid));
}

async function hasRival(folder: string, own: string): Promise<boolean> {
  for (const claim of await readdir(folder)) {
    if (claim === own || !claim.endsWith('.claim')) continue;
    if (await isLive(folder, claim)) return true;
    await rm(join(folder, claim), { force: true });
  }
  return false;
}

async function acquire(folder: string, onWait?: () => void): Promise<string> {
  await mkdir(folder, { recursive: true });
  for (let attempt = 0; ; attempt++) {
    const claim = `${HOST}.${process.pid}.${randomUUID()}.claim`;
    await writeFile(join(folder, claim), '');
    if (!(await hasRival(folder, claim))) return join(folder, claim);
    await rm(join(folder, claim), { force: true });
    if (attempt === 0) onWait?.();
    await sleep(Math.random() * BACK_OFF_MS);
  }
}

/** Runs `work` once nobody else holds the lock kept in `folder`. It must not take the same lock again. */
export async function withLock<T>(folder: string, work: () => Promise<T>, onWait?: () => void): Promise<T> {
  const claim = await acquire(folder, onWait);
  const heartbeat = setInterval(() => {
    utimes(claim, new Date(), new Date()).catch(() => clearInterval(heartbeat));
  }, HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    await rm(claim, { force: true });
  }
}
