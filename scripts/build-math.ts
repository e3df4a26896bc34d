/** Bundles the parts of MathJax that booklets use into `dist/math`, unless that is up to date. All of it is 98 MB. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build, type Plugin } from 'esbuild';

export const MATH_FOLDER = 'math';
const ENTRY = 'scripts/math-converter.ts';

const PACKAGES =
  'base ams amscd boldsymbol braket cancel cases centernot color configmacros enclose extpfeil gensymb mathtools mhchem newcommand textcomp textmacros units upgreek';
/** Parts of the font that formulas in exams do not need. */
const UNUSED_RANGES = /^(braille|cherokee|devanagari|phonetics|PUA)|-(ss|ex)$/;

const packageFolder = (name: string) =>
  dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

/** The module `math-parts`, which names each part so that the bundler finds it. */
function partsModule(mathjax: string, font: string) {
  const packages = PACKAGES.split(' ');
  const configurations = packages.map((name) => {
    const folder = join(mathjax, 'mjs', 'input', 'tex', name);
    const [file] = readdirSync(folder).filter((each) => each.endsWith('Configuration.js'));
    return join(folder, file);
  });
  const folder = join(font, 'mjs', 'svg', 'dynamic');
  const ranges = readdirSync(folder)
    .flatMap((file) => /^(.+)\.js$/.exec(file)?.[1] ?? [])
    .filter((name) => !UNUSED_RANGES.test(name));
  return [
    ...configurations.map((path) => `import ${JSON.stringify(path)};`),
    `export const PACKAGES = ${JSON.stringify(packages)};`,
    `export const FONT_RANGES = {${ranges.map((name) => `'${name}': () => import(${JSON.stringify(join(folder, `${name}.js`))})`)}};`,
  ].join('\n');
}

export async function buildMath() {
  const [mathjax, font] = ['@mathjax/src', '@mathjax/mathjax-newcm-font'].map(packageFolder);
  const output = join('dist', MATH_FOLDER);
  const sources = [ENTRY, 'scripts/build-math.ts', join(mathjax, 'package.json'), join(font, 'package.json')];
  const stamp = sources
    .reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha256'))
    .digest('hex');
  const stampFile = join(output, 'built-from');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;
  rmSync(output, { recursive: true, force: true });
  const parts: Plugin = {
    name: 'math-parts',
    setup(bundler) {
      bundler.onResolve({ filter: /^math-parts$/ }, ({ path }) => ({ path, namespace: 'parts' }));
      bundler.onLoad({ filter: /./, namespace: 'parts' }, () => ({
        contents: partsModule(mathjax, font),
        resolveDir: '.',
      }));
    },
  };
  const entryPoints = [{ in: ENTRY, out: 'mathjax' }];
  await build({
    entryPoints,
    outdir: output,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    minify: true,
    plugins: [parts],
  });
  const notice =
    'This folder is a bundle of MathJax, its New Computer Modern font and mhchemParser, under this licence.';
  writeFileSync(join(output, 'LICENSE'), `${notice}\n\n${readFileSync(join(mathjax, 'LICENSE'), 'utf8')}`);
  writeFileSync(stampFile, stamp);
}
