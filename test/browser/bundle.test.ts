/** The browser bundle in a bare JavaScript context, which has nothing from Node and no way to fetch. */
import { readFileSync } from 'node:fs';
import { createContext, runInContext } from 'node:vm';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { formatAnswers } from '../../src/io/answer-file.js';
import { loadColourPage, loadPage } from '../../src/io/document.js';
import { packagePath } from '../../src/io/package-files.js';
import { fixture } from '../released/releases.js';

let omr;

beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: { contents: "export * from 'omr-grade/browser';", resolveDir: packagePath() },
    bundle: true,
    platform: 'browser',
    globalName: 'omr',
    logLevel: 'error',
    write: false,
  });
  const webGlobals = { atob, btoa, TextDecoder, TextEncoder, performance, URL, console };
  omr = runInContext(`${outputFiles[0].text}; omr`, createContext(webGlobals));
});

/** As a canvas gives it. */
async function imageData(path) {
  const { width, height, data } = await loadColourPage(path);
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let at = 0; at < data.length; at++) rgba[at + Math.floor(at / 3)] = data[at];
  return { width, height, data: rgba };
}

const answersIn = (path) => readFileSync(path.replace('.jpg', '.txt'), 'utf8');

test.each(
  [packagePath('test-images', 'sample.jpg'), fixture('9a0f879', 'sheets', 'id-1001.jpg')].map((path, i) => [
    ['the classic form', 'a sheet with a code'][i],
    path,
  ]),
)('reads %s from the pixels of a canvas', async (_, path) => {
  const { reading } = await omr.readPage(await imageData(path));
  expect(formatAnswers(reading.questions)).toBe(answersIn(path));
});

test('reads a grey picture with a learned layout', async () => {
  const layout = JSON.parse(readFileSync(fixture('9a0f879', 'layouts', 'learned.json'), 'utf8'));
  const path = fixture('9a0f879', 'sheets', 'other-form.jpg');
  const { reading } = await omr.readPage(await loadPage(path), { layout });
  expect(formatAnswers(reading.questions)).toBe(answersIn(path));
});

test('takes a transparent canvas for a blank page, and names a wrong number of bytes', async () => {
  const empty = { width: 400, height: 500, data: new Uint8ClampedArray(4 * 400 * 500) };
  await expect(omr.readPage(empty)).rejects.toMatchObject({ refusal: 'blank-page' });
  await expect(omr.readPage({ ...empty, width: 399 })).rejects.toThrow(omr.InputError);
});
