export { annotation } from './annotate.js';
export { loadLayout } from './load-layout.js';
export { type PageReading, readPage, type ReadOptions } from './read-page.js';
