export type { Note } from './doubts.js';
export { type Learned, learnLayout } from './learn-layout.js';
export type { LearnOptions } from './propose-layout.js';
