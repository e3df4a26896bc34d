/** When the Scan view takes a sheet and what it says when it does not, on frames of 1280 × 720. */
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { moved, type Pose, shoot, trembling } from '../../../scripts/camera/frames.js';
import { filledSheet, printedForm } from '../../../scripts/camera/sheets.js';
import { Capture } from '../../../src/app/client/camera/capture/capture.js';
import { frameReader } from '../../../src/app/client/camera/capture/frame-reader.js';
import { RECENT_FRAMES } from '../../../src/app/client/camera/messages.js';
import { range } from '../../../src/base/numbers.js';
import { Random } from '../../../src/base/random.js';
import { compareReading, isSilentError } from '../../../src/synth/validate/compare.js';
import { temporaryFolder } from '../../support/command.js';

const POSE: Pose = { centre: { x: 620, y: 360 }, lengthPx: 800, roll: 1.6, tilt: [0.1, -0.15] };
const TURNED: Pose = { centre: { x: 690, y: 355 }, lengthPx: 770, roll: -1.53, tilt: [-0.2, 0.1] };

const root = temporaryFolder();
let form, sheet;

beforeAll(async () => {
  form = await printedForm(root);
  sheet = filledSheet(form, 1);
});

/** A camera with a memory of its own. `shot` changes each frame, given its place. */
function camera(layout = form.layout) {
  const read = vi.fn(frameReader(layout));
  const [capture, random] = [new Capture(read), new Random(1)];
  const framesOf = (paper, shot) =>
    range(RECENT_FRAMES).map((place) => {
      const { pose = POSE, ...rest } = typeof shot === 'function' ? shot(place) : shot;
      return shoot(paper, { pose: trembling(pose, random).pose, ...rest }, random);
    });
  return {
    show: (paper, shot = {}) => capture.see(framesOf(paper, shot)),
    reads: () => read.mock.calls.length,
    force: (paper, shot = {}) => capture.takeAnyway(framesOf(paper, shot)),
  };
}

describe('a sheet', () => {
  it('is taken once, also when it comes back the other way up', async () => {
    const { show } = camera(null);
    const first = await show(sheet.paper);
    expect(first).toMatchObject({ state: 'taken', number: 1, outline: { length: 4 } });
    expect(compareReading(sheet.truth, first.best.sheet.reading).filter(isSilentError)).toEqual([]);
    expect(await show(sheet.paper)).toMatchObject({ state: 'held', number: 1 });
    expect(await show(filledSheet(form, 2).paper)).toMatchObject({ state: 'taken', number: 2 });
    expect(await show(sheet.paper, { pose: TURNED })).toMatchObject({ state: 'held', number: 1 });
  });

  it('is told from another with the same answers on a form that has no ID', async () => {
    const plain = await printedForm(root, { id: 'name' });
    const original = filledSheet(plain, 3);
    const copy = filledSheet(plain, 4, original.truth);
    const { show } = camera(plain.layout);
    expect(await show(original.paper)).toMatchObject({ state: 'taken', number: 1 });
    expect(await show(copy.paper)).toMatchObject({ state: 'taken', number: 2 });
    expect(await show(original.paper, { pose: TURNED })).toMatchObject({ state: 'held', number: 1 });
  });

  it('is not read in a frame that is shaken or still out of focus', async () => {
    const { show, reads } = camera();
    expect(await show(sheet.paper, (place) => ({ blurPx: [3, 1.5, 0.6][place] }))).toMatchObject({
      hint: 'moving',
    });
    expect(reads()).toBe(0);
    const shaken = (place) => (place === RECENT_FRAMES - 1 ? { smearPx: { x: 5, y: 0 } } : {});
    expect(await show(sheet.paper, shaken)).toMatchObject({ state: 'taken' });
    expect(reads()).toBe(2);
  });

  it('is taken whatever is wrong with it when a person says so', async () => {
    expect(await camera().force(sheet.paper, { blurPx: 3 })).toMatchObject({ state: 'taken', number: 1 });
  });
});

describe('the hint', () => {
  it('asks for a sheet on a bare desk', async () => {
    expect(await camera().show(null)).toMatchObject({ state: 'waiting', hint: 'no-sheet' });
  });

  it.each([
    ['moving', (place) => ({ pose: moved(POSE, 90 * place, 0) })],
    ['too-far', { pose: { ...POSE, lengthPx: 400 } }],
    ['blurred', { blurPx: 2 }],
    ['cut-off', { pose: moved(POSE, 0, 200) }],
    ['glare', { glare: { x: 520, y: 360 } }],
  ])('is %s', async (hint, shot) => {
    expect(await camera().show(sheet.paper, shot)).toMatchObject({ state: 'waiting', hint });
  });

  it('holds back a sheet with a hand on its boxes', async () => {
    expect(await camera().show(sheet.paper, { hand: { x: 500, y: 640 } })).toMatchObject({
      state: 'waiting',
    });
  });
});
