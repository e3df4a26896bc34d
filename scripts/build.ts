/** Bundles the command, the library and the workers into `dist`. */
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { buildForBrowser } from './build-browser.js';
import { buildKernels, KERNELS_FILE } from './build-kernels.js';
import { buildMath, MATH_FOLDER } from './build-math.js';

/** These are slow to make, and are made apart from the bundles. */
const KEPT = [KERNELS_FILE, MATH_FOLDER, 'index.d.ts', 'browser.d.ts'];

const workers = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('-worker.ts'))
  .map((path) => ({ in: join('src', path), out: basename(path, '.ts') }));

for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (!KEPT.includes(name)) rmSync(join('dist', name), { recursive: true });
}

await buildKernels();
await buildMath();

const FOR_NODE = { outdir: 'dist', bundle: true, platform: 'node', format: 'esm', target: 'node20' };

/**
 * An import statement is hoisted to the top of a bundle and loads at once. As a call of `require` it waits until
 * the module that needs it runs, so one file can hold every command and still load only what one of them uses.
 */
const requireWhenNeeded = {
  name: 'require-when-needed',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) => {
      if (kind === 'entry-point') return undefined;
      return kind === 'import-statement' ? { path, namespace: 'required' } : { path, external: true };
    });
    bundler.onLoad({ filter: /./, namespace: 'required' }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

// Node takes about a millisecond for each ES module, so the command and each worker are one file.
await build({
  ...FOR_NODE,
  entryPoints: [{ in: 'src/cli/main.ts', out: 'grade' }, ...workers],
  plugins: [requireWhenNeeded],
  banner: {
    js: "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
  },
  minifyWhitespace: true,
  lineLimit: 200,
});
await build({ ...FOR_NODE, entryPoints: ['src/index.ts'], packages: 'external', splitting: true });
chmodSync('dist/grade.js', 0o755);

await buildForBrowser();
