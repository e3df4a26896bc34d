export type { Learned, LearnOptions } from '../learn/propose-layout.js';
export { annotation } from '../draw/annotate.js';
export { type ImportOptions, importTemplate } from '../omrchecker/import-template.js';
export { learnLayout } from '../learn/learn-layout.js';
export { loadLayout } from '../exam/load-layout.js';
export { type PageReading, readPage, type ReadOptions } from '../read/read-page.js';
