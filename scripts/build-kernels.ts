/** Compiles `kernels/` to `dist/kernels.wasm`, unless that is newer than all its sources. */
import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const KERNELS_FILE = 'kernels.wasm';

export async function buildKernels() {
  const output = join('dist', KERNELS_FILE);
  const changedAt = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (readdirSync('kernels').every((name) => changedAt(join('kernels', name)) < changedAt(output))) return;
  mkdirSync('dist', { recursive: true });
  const { main } = await import('assemblyscript/asc');
  const options =
    '-O3 --disableWarning 112 --noAssert --runtime stub --enable simd --use abort= --initialMemory 1';
  const { error } = await main(['kernels/index.ts', '--outFile', output, ...options.split(' ')], {
    stderr: process.stderr,
  });
  if (error) throw error;
}
