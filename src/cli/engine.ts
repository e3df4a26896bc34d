import { getHeapStatistics, setFlagsFromString } from 'node:v8';

/**
 * V8's defaults suit a program that runs for long on a heap that grows slowly. Ours is over in seconds, and makes
 * many short-lived buffers. None of these changes a result, and each is read only by threads or code yet to start.
 */
const FLAGS = [
  // A worker's heap starts large enough that it is not collected in full every few pages.
  '--initial-old-space-size=64',
  '--min-semi-space-size=8',
  // Helper threads and the costliest optimisations take more processor time than they save when every core is busy.
  '--no-parallel-scavenge',
  '--no-turbo-inlining',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  // The kernels are small and all hot, so they are optimised at once.
  '--no-wasm-dynamic-tiering',
];

/** Code that is only lukewarm is not optimised. Later versions have other names for this. */
const NODE_20_FLAGS = ['--interrupt-budget=250000'];

/** A later Node might not know one of the flags, and would complain. */
const LAST_TUNED_NODE = 24;

/** Just under the largest block from which glibc learns. */
const TEACHING_BLOCK_BYTES = 30_000_000;

/** Only an exam of thousands of sheets fills this much. */
const LARGE_HEAP_BYTES = 100_000_000;
const HEAP_CHECK_MS = 500;

/**
 * V8 lets a heap grow to four times what it holds before collecting it, which is nearly 2 GB for 100,000 sheets. Less
 * room would slow the small heaps of the reading threads, so it is asked for only once this heap is large.
 */
function restrainLargeHeap(): void {
  const watch = setInterval(() => {
    if (getHeapStatistics().used_heap_size < LARGE_HEAP_BYTES) return;
    setFlagsFromString('--heap-growing-percent=30');
    clearInterval(watch);
  }, HEAP_CHECK_MS).unref();
}

/** For the command only: a library has no business changing its host's engine. */
export function tuneEngine(): void {
  const major = Number.parseInt(process.versions.node);
  if (major <= LAST_TUNED_NODE) FLAGS.forEach((flag) => setFlagsFromString(flag));
  if (major <= LAST_TUNED_NODE) restrainLargeHeap();
  if (major === 20) NODE_20_FLAGS.forEach((flag) => setFlagsFromString(flag));
  // Once it has freed a block this large, glibc keeps the memory of a decoded page for the next one, where it would
  // return it to the system and fault it in again. The block itself is never touched.
  Buffer.allocUnsafeSlow(TEACHING_BLOCK_BYTES);
}
