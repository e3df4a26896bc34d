export { annotation } from './annotate.js';
export { renderPicture } from './render-picture.js';
export { createStepRecorder, type Step, type StepRecorder } from './steps.js';
