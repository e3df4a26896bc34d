/** Writes every real scan under every ImageMagick spoil into a folder, with its labels, for `grade validate --labelled`. */
import '../src/io/node-platform.js';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convertScan, IMAGEMAGICK_SPOILS } from '../test/support/imagemagick-spoils.js';
import { LABELLED_SCANS, labelsOf, scanPath } from '../test/support/sheets.js';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Name the folder to write.');
mkdirSync(folder, { recursive: true });
for (const [name, spoil] of Object.entries(IMAGEMAGICK_SPOILS)) {
  for (const scan of LABELLED_SCANS) {
    convertScan(scanPath(scan), spoil, join(folder, `${name}.${scan}.jpg`));
    writeFileSync(join(folder, `${name}.${scan}.txt`), labelsOf(scan));
  }
}
