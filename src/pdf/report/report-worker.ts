import '../../io/node-platform.js';
import { serveTasks } from '../../io/worker-tasks.js';
import { OpenDocuments } from '../../exam/stack/open-documents.js';
import { runSheetTask, type SheetTask } from './sheet-task.js';

const documents = new OpenDocuments();

serveTasks((task: SheetTask) => runSheetTask(task, documents));
