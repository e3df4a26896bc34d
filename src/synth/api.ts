export { drawForm, type FormOptions, type PlacedPage, type PrintWeight } from './form/draw-form.js';
export { makeSheet, type SheetOptions } from './make-sheet.js';
export type { MarkStyle } from './paint/styles.js';
export type { Scene } from './spoil/scene.js';
export type { TrueAnswer, Truth } from './truth.js';
export { injectAnswers, type InjectedSheet, type InjectOptions } from './inject.js';
export type { Finding } from './validate/compare.js';
export type { SheetResult, Tally, ValidationReport } from './validate/report.js';
export { validate, type ValidateOptions } from './validate/validate.js';
