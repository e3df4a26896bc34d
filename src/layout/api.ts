export { formatLayout } from './file/format-layout.js';
export type {
  Block,
  BoxShape,
  CellRow,
  FieldBlock,
  Layout,
  LeftOut,
  QuestionBlock,
  Role,
  WrittenAnswer,
} from './layout.js';
