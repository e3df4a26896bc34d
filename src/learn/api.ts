export { learnLayout } from './learn-layout.js';
export type { Learned, LearnOptions } from './propose-layout.js';
