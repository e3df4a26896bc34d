/** Joins the declarations that `tsc` wrote into one file for each entry, keeping only those that the API mentions. */
import { rmSync, writeFileSync } from 'node:fs';
import { generateDtsBundle } from 'dts-bundle-generator';

const ENTRIES = {
  'dist/index.d.ts': 'dist/types/index.d.ts',
  'dist/browser.d.ts': 'dist/types/browser/index.d.ts',
};

// What is promised is what an entry names, and not all that those types are made of.
const output = { noBanner: true, exportReferencedTypes: false };
const declarations = generateDtsBundle(
  Object.values(ENTRIES).map((filePath) => ({ filePath, output })),
  { preferredConfigPath: 'tsconfig.json' },
);
Object.keys(ENTRIES).forEach((path, place) => writeFileSync(path, declarations[place]));
rmSync('dist/types', { recursive: true });
