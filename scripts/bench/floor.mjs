/** The least that any Node grader must do: load sharp and decode the files to grey, two at a time. */
import process from 'node:process';
import sharp from 'sharp';

const files = process.argv.slice(2);

async function decodeAll() {
  while (files.length > 0) await sharp(files.shift()).toColourspace('b-w').raw().toBuffer();
}

await Promise.all([decodeAll(), decodeAll()]);
