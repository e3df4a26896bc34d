export type { Learned, LearnOptions } from '../layout/learn/learn-layout.js';
export { annotation } from './annotate.js';
export { type ImportOptions, importTemplate } from './import-template.js';
export { learnLayout } from './learn-layout.js';
export { loadLayout } from './load-layout.js';
export { type PageReading, readPage, type ReadOptions } from './read-page.js';
