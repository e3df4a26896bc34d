import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The folders of `src`, lowest first, each with the folders that it may import beside `base`. */
const READER = ['vision', 'digits', 'handwriting', 'layout', 'read'];
const MAY_IMPORT = {
  base: [],
  vision: [],
  digits: ['vision'],
  handwriting: ['vision'],
  layout: ['vision', 'digits'],
  read: READER,
  io: ['vision', 'layout'],
  page: [...READER, 'io'],
  synth: [...READER, 'io', 'page'],
  exam: [...READER, 'io', 'page'],
  pdf: [...READER, 'io', 'page', 'exam'],
  review: [...READER, 'io', 'page', 'exam', 'pdf'],
};

function importsRunOneWay([folder, allowed]) {
  const banned = [...Object.keys(MAY_IMPORT), 'cli'].filter(
    (other) => other !== 'base' && other !== folder && !allowed.includes(other),
  );
  const regex = `^(\\.\\.\\x2f)+(${banned.join('|')})\\x2f`;
  const message = `src/${folder} may import only: ${['base', ...allowed].join(', ')}.`;
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${regex}/]`, message }],
    },
  };
}

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  Object.entries(MAY_IMPORT).map(importsRunOneWay),
);
