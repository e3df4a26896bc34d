export type { Method } from './locate/locate.js';
export type { Placement } from './placement.js';
export { type PageReading, readPage, type ReadOptions } from './read-page.js';
export { type PlacedOptions, readPlacedPage } from './read-placed-page.js';
export { readSheets, type SheetsOptions } from './read-sheets.js';
export type { FieldReading, QuestionReading, Reading } from './reading.js';
