/** The package's API, described in docs/api.md. Every name here is a promise to keep. */
export { GradeError, InputError, type RefusalCause, SheetRefused } from './base/errors.js';
export * from './digits/api.js';
export * from './exam/api.js';
export * from './io/api.js';
export * from './layout/api.js';
export * from './page/api.js';
export * from './pdf/api.js';
export type { Method } from './read/locate/locate.js';
export type { Placement } from './read/placement.js';
export type { FieldReading, QuestionReading, Reading } from './read/reading.js';
export * from './app/api.js';
export * from './synth/api.js';
export type { ColourImage, GreyImage } from './vision/image.js';
export type { Picture, Recorder, Shape } from './vision/picture.js';
