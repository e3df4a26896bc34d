/** Joins the declarations that `tsc` wrote into `dist/index.d.ts`, keeping only those that the API mentions. */
import { rmSync, writeFileSync } from 'node:fs';
import { generateDtsBundle } from 'dts-bundle-generator';

// What is promised is what `src/index.ts` names, and not all that those types are made of.
const output = { noBanner: true, exportReferencedTypes: false };
const [declarations] = generateDtsBundle([{ filePath: 'dist/types/index.d.ts', output }], {
  preferredConfigPath: 'tsconfig.json',
});
writeFileSync('dist/index.d.ts', declarations);
rmSync('dist/types', { recursive: true });
