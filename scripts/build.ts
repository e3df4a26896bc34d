/** Bundles the command, the library and the workers into `dist`. Few files keep start-up short. */
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { buildKernels, KERNELS_FILE } from './build-kernels.js';

const PAGE_ENTRY = 'src/review/client/main.tsx';

const workers = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('-worker.ts'))
  .map((path) => ({ in: join('src', path), out: basename(path, '.ts') }));

for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (name !== 'types' && name !== KERNELS_FILE) rmSync(join('dist', name), { recursive: true });
}

await buildKernels();

await build({
  entryPoints: [{ in: 'src/cli/main.ts', out: 'grade' }, { in: 'src/index.ts', out: 'index' }, ...workers],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
});
chmodSync('dist/grade.js', 0o755);

if (existsSync(PAGE_ENTRY)) {
  await build({
    entryPoints: [PAGE_ENTRY],
    outdir: 'dist/page',
    bundle: true,
    minify: true,
    target: 'es2022',
  });
}
