/** Bundles what runs in a browser: the reader as a library, and the page with its workers. */
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { KERNELS_FILE } from './build-kernels.js';

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll('\\', '/'));

/** The module that src/browser/packaged-files.d.ts declares. */
function packagedFilesSource(): string {
  const paths = filesIn('models').filter((path) => path.includes('/') && path.endsWith('.json'));
  const compact = (path: string) => JSON.stringify(JSON.parse(readFileSync(join('models', path), 'utf8')));
  const zxing = createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm');
  return Object.entries({
    models: Object.fromEntries(paths.map((path) => [path, compact(path)])),
    kernels: readFileSync(join('dist', KERNELS_FILE), 'base64'),
    zxingReader: readFileSync(zxing, 'base64'),
  })
    .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
    .join('\n');
}

const packagedFiles: Plugin = {
  name: 'packaged-files',
  setup(bundler) {
    bundler.onResolve({ filter: /^packaged-files$/ }, ({ path }) => ({ path, namespace: 'packaged' }));
    bundler.onLoad({ filter: /./, namespace: 'packaged' }, () => ({ contents: packagedFilesSource() }));
    bundler.onResolve({ filter: /^zxing-wasm\/writer$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '', loader: 'js' }));
  },
};

/** A file of the page that is named `*.worker.ts` becomes a worker's entry. */
export async function buildForBrowser() {
  const workers = filesIn('src/app/client')
    .filter((path) => path.endsWith('.worker.ts'))
    .map((path) => ({ in: join('src/app/client', path), out: `page/${basename(path, '.ts')}` }));
  await build({
    entryPoints: [
      { in: 'src/browser/index.ts', out: 'browser' },
      { in: 'src/app/client/main.tsx', out: 'page/main' },
      { in: 'src/app/client/camera/phone.tsx', out: 'page/phone' },
      ...workers,
    ],
    outdir: 'dist',
    platform: 'browser',
    format: 'esm',
    target: 'es2022',
    bundle: true,
    minify: true,
    plugins: [packagedFiles],
  });
}
