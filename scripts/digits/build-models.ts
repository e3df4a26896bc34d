/** Rebuilds `models/digits` from open fonts and a seed. */
import '../../src/io/node-platform.js';
import { writeFileSync } from 'node:fs';
import { packagePath } from '../../src/io/package-files.js';
import { Random } from '../../src/base/random.js';
import { buildTemplates } from './build-templates.js';
import { templateFonts } from './fonts.js';
import { trainMerge } from './train-merge.js';

function save(name: string, model: object) {
  writeFileSync(packagePath('models', 'digits', name), `${JSON.stringify(model, null, 2)}\n`);
  console.log(`Wrote models/digits/${name}`);
}

const fonts = templateFonts();
save('templates.json', await buildTemplates(fonts, new Random(1)));
// The merge rule judges by the templates, which it loads from the file just written.
save('merge.json', await trainMerge(fonts, new Random(2)));
