import '../../io/node-platform.js';
import { workerData } from 'node:worker_threads';
import { serveTasks } from '../../io/worker-tasks.js';
import { OpenDocuments } from './open-documents.js';
import { type PageResult, type PageTask, type ReaderSetup, recordOfFailure } from './page-task.js';
import { readImage } from './read-image.js';

const setup = workerData as ReaderSetup;
const documents = new OpenDocuments();

serveTasks(async (task: PageTask): Promise<PageResult[]> => {
  let pageCount = 1;
  try {
    const image = await documents.use(task.path, (document) => {
      pageCount = document.pageCount;
      return document.page(task.page);
    });
    return await readImage(image, task, setup, pageCount);
  } catch (error) {
    return [{ record: recordOfFailure(error, pageCount) }];
  }
});
