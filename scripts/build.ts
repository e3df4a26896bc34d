/** Bundles the command, the library and the workers into `dist`. Few files keep start-up short. */
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { buildKernels, KERNELS_FILE } from './build-kernels.js';

/** These are slow to make, and are made apart from the bundles. */
const KEPT = [KERNELS_FILE, 'index.d.ts'];

const workers = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('-worker.ts'))
  .map((path) => ({ in: join('src', path), out: basename(path, '.ts') }));

for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (!KEPT.includes(name)) rmSync(join('dist', name), { recursive: true });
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

await build({
  entryPoints: ['src/review/client/main.tsx'],
  outdir: 'dist/page',
  bundle: true,
  minify: true,
  target: 'es2022',
});
