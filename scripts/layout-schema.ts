/** Writes `models/layout.schema.json` from the schema that checks layout files. */
import { writeFileSync } from 'node:fs';
import { packagePath } from '../src/io/package-files.js';
import { layoutJsonSchema } from '../src/layout/file/schema.js';

writeFileSync(
  packagePath('models', 'layout.schema.json'),
  `${JSON.stringify(layoutJsonSchema(), null, 2)}\n`,
);
