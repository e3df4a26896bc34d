/** The package's API, described in docs/api.md. Every name here is a promise to keep. */
import './io/node-platform.js';

export * from './app/api.js';
export { GradeError, InputError, type RefusalCause, SheetRefused } from './base/errors.js';
export * from './digits/api.js';
export * from './draw/api.js';
export * from './exam/api.js';
export * from './io/api.js';
export * from './layout/api.js';
export * from './learn/api.js';
export * from './omrchecker/api.js';
export * from './pdf/api.js';
export * from './pdf/booklet/api.js';
export * from './read/api.js';
export * from './seal/api.js';
export * from './synth/api.js';
export type { ColourImage, GreyImage } from './vision/image.js';
export type { Picture, Recorder, Shape } from './vision/picture.js';
