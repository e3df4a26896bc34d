import { setFlagsFromString } from 'node:v8';

/**
 * V8's defaults suit a program that runs for long on a heap that grows slowly. Ours is over in seconds, and makes
 * many short-lived buffers. None of these changes a result, and each is read only by threads or code yet to start.
 */
const FLAGS = [
  // A worker's heap starts large enough that it is not collected in full every few pages.
  '--initial-old-space-size=64',
  '--min-semi-space-size=8',
  // Helper threads and deep inlining cost more processor time than they save when every core is busy.
  '--no-parallel-scavenge',
  '--no-turbo-inlining',
  // The kernels are small and all hot, so they are optimised at once.
  '--no-wasm-dynamic-tiering',
];

/** A later Node might not know one of these flags, and would complain. */
const TUNED_NODE = /^2[0-2]\./;

/** For the command only: a library has no business changing its host's engine. */
export function tuneEngine(): void {
  if (TUNED_NODE.test(process.versions.node)) for (const flag of FLAGS) setFlagsFromString(flag);
}
