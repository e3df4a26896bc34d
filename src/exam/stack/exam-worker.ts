import '../../io/node-platform.js';
import { workerData } from 'node:worker_threads';
import { serveTasks } from '../../io/worker-tasks.js';
import { readPage } from '../../read/read-page.js';
import { flattenPage } from '../../vision/flat-page.js';
import type { PageSource } from '../results.js';
import { findSeal } from '../../seal/find-seal.js';
import { OpenDocuments } from './open-documents.js';
import { type PageResult, type ReaderSetup, recordOfFailure } from './page-task.js';

const setup = workerData as ReaderSetup;
const documents = new OpenDocuments();

serveTasks(async ({ path, page }: PageSource): Promise<PageResult> => {
  let pageCount = 1;
  try {
    const image = await documents.use(path, (document) => {
      pageCount = document.pageCount;
      return document.page(page);
    });
    const { layout, reading, placement } = await readPage(image, { layout: setup.layout ?? undefined });
    const seal = setup.sealed
      ? Buffer.from(await findSeal(flattenPage(image))).toString('base64')
      : undefined;
    return { record: { kind: 'sheet', pageCount, layout, reading, seal }, placement };
  } catch (error) {
    return { record: recordOfFailure(error, pageCount) };
  }
});
