export { drawForm, type FormOptions, type PlacedPage, type PrintWeight } from './form/draw-form.js';
export { makeSheet, type SheetOptions, spoilSheet } from './make-sheet.js';
export type { MarkStyle } from './paint/styles.js';
export type { Scene } from './spoil/scene.js';
export type { TrueAnswer, Truth } from './truth.js';
