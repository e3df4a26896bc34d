import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { mapAhead } from '../../io/map-ahead.js';
import { packagePath } from '../../io/package-files.js';
import { WorkerPool } from '../../io/worker-pool.js';
import { OpenDocuments } from '../../exam/stack/open-documents.js';
import { runSheetTask, type SheetResult, type SheetTask } from './sheet-task.js';

/** A thread is worth starting for this many sheets. One whose picture is stored leaves it far less to do. */
const SHEETS_PER_THREAD = { decoded: 8, stored: 120 };
/** Each holds over 100 MB, and a run is meant to stay under 1 GB. */
const MOST_THREADS = 4;
/** Far above what a thread needs. With no limit, V8 lets garbage pile up for much longer. */
const THREAD_HEAP = { maxYoungGenerationSizeMb: 24, maxOldGenerationSizeMb: 384 };
/** While some tasks wait for a decoder or the disk, another keeps the thread busy. */
const TASKS_AHEAD = 3;

export async function runAlone(task: SheetTask): Promise<SheetResult> {
  const documents = new OpenDocuments();
  try {
    return await runSheetTask(task, documents);
  } finally {
    documents.closeUnused();
  }
}

function threadsWorthStarting(tasks: SheetTask[]): number {
  const stored = tasks.filter(
    ({ pages, sheet: { scan } }) => pages && scan.picture && existsSync(scan.picture),
  );
  const decoded = tasks.length - stored.length;
  return Math.floor(decoded / SHEETS_PER_THREAD.decoded + stored.length / SHEETS_PER_THREAD.stored);
}

/** The results in order, from worker threads where there are enough tasks to pay for them. */
export async function* runTasks(
  tasks: SheetTask[],
  jobs = availableParallelism(),
): AsyncGenerator<SheetResult> {
  const threads = Math.min(jobs, MOST_THREADS, threadsWorthStarting(tasks));
  const pool = new WorkerPool<SheetTask, SheetResult>(packagePath('dist', 'report-worker.js'), {
    jobs: threads,
    resourceLimits: THREAD_HEAP,
  });
  const documents = new OpenDocuments();
  try {
    if (threads > 1) yield* pool.map(tasks);
    else yield* mapAhead(tasks, TASKS_AHEAD, (task) => runSheetTask(task, documents));
  } finally {
    documents.closeUnused();
    await pool.close();
  }
}
