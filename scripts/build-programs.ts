/** Bundles the command and each worker into one file, with a launcher (`src/cli/launcher.ts`) and its bytecode. */
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';

export const FOR_NODE = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
} satisfies BuildOptions;

const FOLDER = join('dist', 'programs');

/**
 * An import statement is hoisted to the top of a bundle and loads at once. As a call of `require` it waits until
 * the module that needs it runs, so one file can hold every command and still load only what one of them uses.
 */
const requireWhenNeeded: Plugin = {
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

/** The bundle as the function that the launcher calls. */
function asFunction(bundle: string): string {
  const body = bundle.replaceAll(/(?<![\w.$])import\(/g, 'importPackage(');
  return `(async function (require, importPackage, moduleUrl) { 'use strict';\n${body}\n})`;
}

export async function buildPrograms() {
  const workers = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('-worker.ts'))
    .map((path) => ({ in: join('src', path), out: basename(path, '.ts') }));
  const { outputFiles } = await build({
    ...FOR_NODE,
    entryPoints: [{ in: 'src/cli/main.ts', out: 'grade' }, ...workers],
    plugins: [requireWhenNeeded],
    define: { 'import.meta.url': 'moduleUrl' },
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
  });
  mkdirSync(FOLDER, { recursive: true });
  for (const { path, text } of outputFiles) {
    const name = basename(path, '.js');
    writeFileSync(join(FOLDER, `${name}.js`), asFunction(text));
    await build({
      ...FOR_NODE,
      entryPoints: [{ in: 'src/cli/launcher.ts', out: name }],
      define: { PROGRAM_NAME: JSON.stringify(name) },
      banner: { js: name === 'grade' ? '#!/usr/bin/env node' : '' },
    });
  }
  chmodSync('dist/grade.js', 0o755);

  const { outputFiles: compiler } = await build({
    ...FOR_NODE,
    entryPoints: ['scripts/store-bytecode.ts'],
    write: false,
  });
  execFileSync(process.execPath, ['--input-type=module'], { input: compiler[0].text, stdio: ['pipe', 1, 2] });
}
