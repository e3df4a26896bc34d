/** Importing this hands the core its models and WebAssembly from the package's files. Each entry point on Node does so. */
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { deflateSync, inflateSync } from 'node:zlib';
import { usePlatform } from '../base/platform.js';
import { packagePath } from './package-files.js';

usePlatform({
  kernels: () => readFileSync(packagePath('dist', 'kernels.wasm')),
  model: (path) => readFileSync(packagePath('models', path), 'utf8'),
  async zxing(part) {
    const path = createRequire(import.meta.url).resolve(`zxing-wasm/${part}/zxing_${part}.wasm`);
    return new Uint8Array(await readFile(path)).buffer;
  },
  deflate: (bytes) => deflateSync(bytes, { level: 9 }),
  inflate: (bytes, mostBytes) => new Uint8Array(inflateSync(bytes, { maxOutputLength: mostBytes })),
});
