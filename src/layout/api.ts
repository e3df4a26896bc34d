export { formatLayout } from './file/format-layout.js';
export type { Block, BoxShape, FieldBlock, Layout, QuestionBlock } from './layout.js';
