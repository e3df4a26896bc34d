import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { noImportCircles } from './scripts/lint/no-import-circles.js';

/** The folders of `src`, lowest first. Each may import only from those before it. */
const CORE = [
  'base',
  'vision',
  'layout',
  'key',
  'handwriting',
  'digits',
  'codes',
  'read',
  'learn',
  'browser',
];
const ON_NODE = ['io', 'draw', 'omrchecker', 'seal', 'questions', 'exam', 'synth', 'pdf', 'app', 'cli'];
const LAYERS = [...CORE, ...ON_NODE];

const NOT_IN_CORE = 'The core runs in a browser too. Ask the Platform (src/base/platform.ts) instead.';
const NODE_MODULES = {
  regex: `^(node:.*|sharp|${builtinModules.filter((name) => !name.includes('/')).join('|')})$`,
  message: NOT_IN_CORE,
};
const NODE_GLOBALS = ['Buffer', 'process', 'require'].map((name) => ({ name, message: NOT_IN_CORE }));

function importsRunOneWay(folder, place) {
  const upwards = {
    regex: `^(\\.\\.\\x2f)+((${LAYERS.slice(place + 1).join('|')})\\x2f|index\\.js)`,
    message: `src/${folder} may import only from: ${LAYERS.slice(0, place).join(', ')}.`,
  };
  const isCore = CORE.includes(folder);
  const patterns = isCore ? [upwards, NODE_MODULES] : [upwards];
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex}/]`,
    message,
  }));
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamic],
      'no-restricted-globals': isCore ? ['error', ...NODE_GLOBALS] : 'off',
    },
  };
}

export default defineConfig(
  { ignores: ['dist', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: { 'local/no-import-circles': 'error' },
  },
  {
    name: 'rules that need types',
    files: ['src/**/*.{ts,tsx}'],
    // The kernels are AssemblyScript, whose own compiler checks their types.
    ignores: ['**/*.as.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  LAYERS.map(importsRunOneWay),
);
