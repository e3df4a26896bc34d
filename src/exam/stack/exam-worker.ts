import '../../io/node-platform.js';
import { workerData } from 'node:worker_threads';
import { serveTasks } from '../../io/worker-tasks.js';
import { OpenDocuments } from './open-documents.js';
import { type PageTask, type ReaderSetup, recordOfFailure } from './page-task.js';
import { readImage } from './read-image.js';
import { type SentResult, toSend } from './sent-results.js';

const setup = workerData as ReaderSetup;
const documents = new OpenDocuments();

serveTasks(async (task: PageTask): Promise<SentResult[]> => {
  let pageCount = 1;
  try {
    const image = await documents.use(task.path, (document) => {
      pageCount = document.pageCount;
      return document.page(task.page);
    });
    return (await readImage(image, task, setup, pageCount)).map(toSend);
  } catch (error) {
    return [toSend({ record: recordOfFailure(error, pageCount) })];
  }
});
