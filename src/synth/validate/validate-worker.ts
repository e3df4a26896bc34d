import '../../io/node-platform.js';
import { workerData } from 'node:worker_threads';
import { serveTasks } from '../../io/worker-tasks.js';
import { type Run, trialsOf } from './trial.js';

serveTasks(trialsOf(workerData as Run));
