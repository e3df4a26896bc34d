/** The thread's side of a `WorkerPool`, and the messages between the two. */
import { parentPort } from 'node:worker_threads';
import { GradeError, InputError, type RefusalCause, SheetRefused } from '../base/errors.js';

export interface Request<Task> {
  id: number;
  task: Task;
}

/** An error loses its class on the way between threads, so ours travel as their parts. */
type Failure = { problem: string; remedy: string; file?: string; refusal?: RefusalCause } | { bug: unknown };

export type Reply<Result> = { id: number; result: Result } | { id: number; failure: Failure };

function failureOf(error: unknown): Failure {
  if (!(error instanceof GradeError)) return { bug: error };
  const { problem, remedy, file } = error;
  return { problem, remedy, file, refusal: error instanceof SheetRefused ? error.refusal : undefined };
}

export function thrownBy(failure: Failure): unknown {
  if ('bug' in failure) return failure.bug;
  const { problem, remedy, file, refusal } = failure;
  return refusal ? new SheetRefused(refusal, problem, remedy, file) : new InputError(problem, remedy, file);
}

/** Answers the pool's tasks. `handle` may be given a second task while it awaits something for the first. */
export function serveTasks<Task, Result>(handle: (task: Task) => Result | Promise<Result>): void {
  const reply = (message: Reply<Result>) => parentPort?.postMessage(message);
  parentPort?.on('message', async ({ id, task }: Request<Task>) => {
    try {
      reply({ id, result: await handle(task) });
    } catch (error) {
      reply({ id, failure: failureOf(error) });
    }
  });
}
