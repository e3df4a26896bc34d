/** An ESLint rule against import circles. It counts imports of types too, since they tie files together as well. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

const importsByFile = new Map();

function sourceOf(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const stem = resolve(dirname(importer), specifier).replace(/\.js$/, '');
  return [`${stem}.ts`, `${stem}.tsx`].find(existsSync);
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, 'utf8'));
    importsByFile.set(
      file,
      importedFiles.flatMap(({ fileName }) => sourceOf(file, fileName) ?? []),
    );
  }
  return importsByFile.get(file);
}

/** The files along some chain of imports from `from` to `goal`, or null. */
function chainTo(goal, from, seen) {
  if (from === goal) return [goal];
  if (seen.has(from)) return null;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = chainTo(goal, next, seen);
    if (rest) return [from, ...rest];
  }
  return null;
}

export const noImportCircles = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const seen = new Set();
    function check(node) {
      const target = typeof node.source?.value === 'string' && sourceOf(context.filename, node.source.value);
      const circle = target && chainTo(context.filename, target, seen);
      if (!circle) return;
      const names = circle.map((file) => relative(context.cwd, file)).join(' -> ');
      context.report({ node, message: `This import closes a circle: ${names}.` });
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};
