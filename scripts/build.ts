/** Builds the kernels, the command, its workers, the library and the page into `dist`. */
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildForBrowser } from './build-browser.js';
import { buildKernels, KERNELS_FILE } from './build-kernels.js';
import { buildMath, MATH_FOLDER } from './build-math.js';
import { buildPrograms, FOR_NODE } from './build-programs.js';

/** These are slow to make, and are made apart from the bundles. */
const KEPT = [KERNELS_FILE, MATH_FOLDER, 'index.d.ts', 'browser.d.ts'];

for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (!KEPT.includes(name)) rmSync(join('dist', name), { recursive: true });
}

await buildKernels();
await buildMath();
await buildPrograms();
await build({ ...FOR_NODE, entryPoints: ['src/index.ts'], packages: 'external', splitting: true });
await buildForBrowser();
