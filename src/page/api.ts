export { loadLayout } from './load-layout.js';
