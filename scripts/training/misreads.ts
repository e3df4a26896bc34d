import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeImage } from '../../src/io/encode-image.js';
import type { GreyImage } from '../../src/vision/image.js';

let count = 0;

/** Lists something that was wrong without a doubt. Its picture goes into the folder that `MISREADS` names, if any. */
export async function reportMisread(description: string, image: GreyImage) {
  console.log(`Misread ${++count}: ${description}`);
  const folder = process.env.MISREADS;
  if (folder) writeFileSync(join(folder, `${count}.png`), await encodeImage(image, 'png'));
}
