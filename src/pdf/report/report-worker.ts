import { serveTasks } from '../../base/worker-tasks.js';
import { runSheetTask } from './sheet-task.js';

serveTasks(runSheetTask);
