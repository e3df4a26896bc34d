import '../../io/node-platform.js';
import { serveTasks } from '../../io/worker-tasks.js';
import { type Task, TASKS } from './tasks.js';

serveTasks(({ name, args }: Task) => (TASKS[name] as (...args: unknown[]) => unknown)(...args));
