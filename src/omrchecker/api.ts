export { type ImportOptions, importTemplate } from './import-template.js';
