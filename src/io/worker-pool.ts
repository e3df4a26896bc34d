import { availableParallelism } from 'node:os';
import { type ResourceLimits, Worker } from 'node:worker_threads';
import { mapAhead } from './map-ahead.js';
import { type Reply, type Request, thrownBy } from './worker-tasks.js';

/** While one task waits for a decoder or the disk, the other keeps the thread busy. */
const TASKS_PER_WORKER = 2;

interface PoolOptions {
  /** The most threads to use; one for each core if left out. */
  jobs?: number;
  /** Reaches each thread as `workerData`. */
  workerData?: unknown;
  /** Bounds each thread's heap. */
  resourceLimits?: ResourceLimits;
}

interface Job<Task, Result> {
  task: Task;
  resolve(result: Result): void;
  reject(error: unknown): void;
  /** It was running when a thread died, and now runs alone, to show whether it was the cause. */
  suspect: boolean;
}

/** Runs tasks on threads of a script that calls `serveTasks`. Threads start as needed, and must be closed. */
export class WorkerPool<Task, Result> {
  readonly size: number;
  private readonly queue: Job<Task, Result>[] = [];
  private readonly running = new Map<Worker, Map<number, Job<Task, Result>>>();
  private nextId = 0;
  private closed = false;

  constructor(
    private readonly script: string,
    private readonly options: PoolOptions = {},
  ) {
    this.size = options.jobs ?? availableParallelism();
  }

  /** Starts threads for this many tasks now, so that they load while the caller prepares. */
  warm(tasks: number): void {
    while (this.running.size < Math.min(tasks, this.size)) this.spawn();
  }

  /** Tasks start in the order given. What a task throws is thrown here; a `GradeError` keeps its class. */
  run(task: Task): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.queue.push({ task, resolve, reject, suspect: false });
      this.dispatch();
    });
  }

  /** The results in the order of the tasks. Only a few are held at a time, however many there are. */
  map(tasks: Iterable<Task>): AsyncGenerator<Result> {
    return mapAhead(tasks, 2 * TASKS_PER_WORKER * this.size, (task) => this.run(task));
  }

  /** Ends the threads. Tasks that have not finished never will. */
  async close(): Promise<void> {
    this.closed = true;
    const workers = [...this.running.keys()];
    this.running.clear();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  private dispatch(): void {
    while (this.queue.length > 0 && !this.closed) {
      const worker = this.workerFor(this.queue[0]);
      if (!worker) return;
      const job = this.queue.shift() as Job<Task, Result>;
      const request: Request<Task> = { id: this.nextId++, task: job.task };
      try {
        worker.postMessage(request);
        this.running.get(worker)?.set(request.id, job);
      } catch (error) {
        job.reject(error);
      }
    }
  }

  /** An idle thread, else a new one, else one with room beside its task. */
  private workerFor(job: Job<Task, Result>): Worker | undefined {
    const threads = [...this.running];
    const idle = threads.find(([, jobs]) => jobs.size === 0);
    if (idle) return idle[0];
    if (threads.length < this.size) return this.spawn();
    return threads.find(
      ([, jobs]) => jobs.size < TASKS_PER_WORKER && ![job, ...jobs.values()].some(({ suspect }) => suspect),
    )?.[0];
  }

  private spawn(): Worker {
    const { workerData, resourceLimits } = this.options;
    const worker = new Worker(this.script, { workerData, resourceLimits });
    const jobs = new Map<number, Job<Task, Result>>();
    this.running.set(worker, jobs);
    worker.on('message', (reply: Reply<Result>) => {
      const job = jobs.get(reply.id);
      jobs.delete(reply.id);
      this.dispatch();
      if ('result' in reply) job?.resolve(reply.result);
      else job?.reject(thrownBy(reply.failure));
    });
    worker.on('error', (error) => this.onDeath(worker, error));
    worker.on('exit', (code) => this.onDeath(worker, new Error(`A worker thread ended with code ${code}.`)));
    return worker;
  }

  /** The tasks of a thread that died are run again, each alone. One that has already been is taken for the cause. */
  private onDeath(worker: Worker, error: unknown): void {
    const orphans = [...(this.running.get(worker)?.values() ?? [])];
    this.running.delete(worker);
    for (const job of orphans.reverse()) {
      if (job.suspect) job.reject(error);
      else this.queue.unshift({ ...job, suspect: true });
    }
    this.dispatch();
  }
}
