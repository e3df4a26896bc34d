/** Compiles `kernels/` to `dist/kernels.wasm`, unless that is newer than all its sources. */
import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const KERNELS_FILE = 'kernels.wasm';

const COMPILER_OPTIONS =
  '--noAssert --runtime stub --enable simd --use abort= --initialMemory 1 --disableWarning 112';

async function compile() {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error } = await main(
    ['kernels/index.ts', '--outFile', KERNELS_FILE, ...COMPILER_OPTIONS.split(' ')],
    {
      stderr: process.stderr,
      writeFile: (_name, contents) => void (binary = contents),
    },
  );
  if (error) throw error;
  return binary;
}

/** Node does not inline WebAssembly calls, and the compiler's own optimiser inlines only the smallest. */
async function optimise(binary) {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const { BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt, SIMD128, MutableGlobals } =
    binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt | SIMD128 | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setAlwaysInlineMaxSize(300);
  module.optimize();
  return module.emitBinary();
}

export async function buildKernels() {
  const output = join('dist', KERNELS_FILE);
  const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (readdirSync('kernels').every((name) => changedAt(join('kernels', name)) < changedAt(output))) return;
  mkdirSync('dist', { recursive: true });
  writeFileSync(output, await optimise(await compile()));
}
