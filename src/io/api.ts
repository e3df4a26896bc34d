export { type Answer, formatAnswers, parseAnswers, readAnswerFile } from './answer-file.js';
export {
  type Document,
  loadColourPage,
  type LoadOptions,
  loadPage,
  openDocument,
  type PageOptions,
  type Resolution,
} from './document.js';
export { encodeImage, type EncodeOptions, type ImageFormat } from './encode-image.js';
