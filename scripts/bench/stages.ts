import { pathToFileURL } from 'node:url';
import { sum } from '../../src/base/numbers.js';
import { packagePath } from '../../src/io/package-files.js';
import type { Recorder } from '../../src/vision/picture.js';

const [WARM_UP, MEASURED] = [60, 40];

/** Each stage's mean time in the built library, once it is warm as in a stack. */
export async function timeStages(scans: string[]) {
  const { loadPage, readPage } = await import(pathToFileURL(packagePath('dist', 'index.js')).href);
  const times = new Map();
  const add = (name: string, started: number) =>
    times.set(name, (times.get(name) ?? 0) + (performance.now() - started) / MEASURED);
  const recorder: Recorder = {
    stage(name, work) {
      const started = performance.now();
      const result = work();
      add(name, started);
      return result;
    },
  };
  for (let sheet = 0; sheet < WARM_UP + MEASURED; sheet++) {
    if (sheet === WARM_UP) times.clear();
    let started = performance.now();
    const image = await loadPage(scans[sheet % scans.length]);
    add('Decoding', started);
    started = performance.now();
    await readPage(image, { recorder });
    add('Between the stages', started);
  }
  const staged = [...times].filter(([name]) => name !== 'Decoding' && name !== 'Between the stages');
  times.set('Between the stages', times.get('Between the stages') - sum(staged.map(([, ms]) => ms)));
  return times;
}
