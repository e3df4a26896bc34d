/** Compiles the `*.as.ts` files of `src` to `dist/kernels.wasm` and writes their typed calls, unless both are up to date. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { kernelCalls, signaturesIn } from './kernel-calls.js';

export const KERNELS_FILE = 'kernels.wasm';
const CALLS_PATH = join('src', 'vision', 'kernel-calls.generated.ts');
const ENTRY = 'all-kernels.ts';

const COMPILER_OPTIONS =
  '--noAssert --runtime stub --enable simd --use abort= --initialMemory 1 --disableWarning 112';

async function compile(entry: string) {
  const { main } = await import('assemblyscript/asc');
  let binary: Uint8Array = new Uint8Array();
  const { error } = await main([ENTRY, '--outFile', KERNELS_FILE, ...COMPILER_OPTIONS.split(' ')], {
    stderr: process.stderr,
    readFile: (name) => (name === ENTRY ? entry : existsSync(name) ? readFileSync(name, 'utf8') : null),
    writeFile: (_name, contents) => void (binary = contents as Uint8Array),
  });
  if (error) throw error;
  return binary;
}

/** Node does not inline WebAssembly calls, and the compiler's own optimiser inlines only the smallest. */
async function optimise(binary: Uint8Array) {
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
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.as.ts'))
    .map((path) => `src/${path.replaceAll('\\', '/')}`)
    .sort();
  // A file with no wrapper of its name only helps other kernels.
  const wrapped = sources.filter((path) => existsSync(path.replace(/\.as\.ts$/, '.ts')));
  const calls = kernelCalls(wrapped.flatMap((path) => signaturesIn(readFileSync(path, 'utf8'))));
  const changedAt = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const isSame = existsSync(CALLS_PATH) && readFileSync(CALLS_PATH, 'utf8') === calls;
  if (isSame && sources.every((path) => changedAt(path) < changedAt(output))) return;
  const entry = wrapped.map((path) => `export * from './${path.replace(/\.ts$/, '')}';`).join('\n');
  mkdirSync('dist', { recursive: true });
  writeFileSync(output, await optimise(await compile(entry)));
  writeFileSync(CALLS_PATH, calls);
}
