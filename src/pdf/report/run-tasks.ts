import { availableParallelism } from 'node:os';
import { packagePath } from '../../io/package-files.js';
import { WorkerPool } from '../../io/worker-pool.js';
import { OpenDocuments } from '../../exam/stack/open-documents.js';
import { runSheetTask, type SheetResult, type SheetTask } from './sheet-task.js';

/** Starting a thread costs about as much as this many sheets. */
const SHEETS_PER_THREAD = 8;
/** Each holds over 100 MB, and a run is meant to stay under 1 GB. */
const MOST_THREADS = 4;
/** Far above what a thread needs. With no limit, V8 lets garbage pile up for much longer. */
const THREAD_HEAP = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 384 };

export async function runAlone(task: SheetTask): Promise<SheetResult> {
  const documents = new OpenDocuments();
  try {
    return await runSheetTask(task, documents);
  } finally {
    documents.closeUnused();
  }
}

/** The results in order, from worker threads where there are enough tasks to pay for them. */
export async function* runTasks(
  tasks: SheetTask[],
  jobs = availableParallelism(),
): AsyncGenerator<SheetResult> {
  const threads = Math.min(jobs, MOST_THREADS, Math.floor(tasks.length / SHEETS_PER_THREAD));
  const pool = new WorkerPool<SheetTask, SheetResult>(packagePath('dist', 'report-worker.js'), {
    jobs: threads,
    resourceLimits: THREAD_HEAP,
  });
  const documents = new OpenDocuments();
  try {
    if (threads > 1) yield* pool.map(tasks);
    else for (const task of tasks) yield await runSheetTask(task, documents);
  } finally {
    documents.closeUnused();
    await pool.close();
  }
}
