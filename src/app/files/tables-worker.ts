import '../../io/node-platform.js';
import { workerData } from 'node:worker_threads';
import { serveTasks } from '../../io/worker-tasks.js';
import { Exam } from '../../exam/exam.js';

let exam: Exam | undefined;

serveTasks(async () => {
  exam ??= new Exam(workerData as string);
  await exam.writeResults();
});
