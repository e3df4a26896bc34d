/** A film of a teacher who shows sheets to a webcam one after another, for Chromium's fake camera to play. */
import { rm, writeFile } from 'node:fs/promises';
import { range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { encodeImage } from '../../src/io/encode-image.js';
import type { GreyImage } from '../../src/vision/image.js';
import { FRAME, moved, randomPose, shoot, type Shot, trembling } from './frames.js';

/** Chromium plays Motion JPEG at 30 frames a second. Each picture is shown three times, which makes it cheaper to draw. */
const REPEATS = 3;
const PICTURE_MS = 100;
/** A sheet is held for 1.8 s. The hand that holds it trembles through a few places. */
const [STEADY_PICTURES, TREMORS] = [18, 5];
/** A hand passes over every third sheet, halfway through, and the sheet is then held as before. */
const HAND_EVERY = 3;

/**
 * The frame's top left corner carries the number of the sheet that is steady, from 1, or 0 while none is: a square for
 * each bit, lowest first. By it the benchmark knows when to start its clock.
 */
export const TIME_MARK = { bits: 6, squarePx: 8 };

function withTimeMark(frame: GreyImage, number: number): GreyImage {
  const { bits, squarePx } = TIME_MARK;
  for (const y of range(squarePx)) {
    for (const x of range(bits * squarePx))
      frame.data[y * frame.width + x] = (number >> Math.floor(x / squarePx)) & 1 ? 110 : 10;
  }
  return frame;
}

/** Chromium takes only colour JPEGs. */
function colourJpeg({ width, height, data }: GreyImage): Promise<Uint8Array> {
  const colour = new Uint8Array(3 * data.length);
  for (let at = 0; at < data.length; at++)
    colour[3 * at] = colour[3 * at + 1] = colour[3 * at + 2] = data[at];
  return encodeImage({ width, height, channels: 3, data: colour }, 'jpeg', { quality: 80 });
}

/** The pictures of one sheet: it slides in, comes into focus, is held, and slides out. */
async function picturesOf(paper: GreyImage, number: number, random: Random): Promise<Uint8Array[]> {
  const pose = randomPose(random);
  const film = (shots: Shot[], steadyNumber = 0) =>
    Promise.all(shots.map((shot) => colourJpeg(withTimeMark(shoot(paper, shot, random), steadyNumber))));
  const sliding = (x: number): Shot => ({
    pose: moved(pose, x, x / 8),
    smearPx: { x: 14, y: 2 },
    blurPx: 1.8,
  });
  const arriving = await film([
    ...[-700, -250].map(sliding),
    ...[3, 1.5].map((blurPx) => ({ pose, blurPx })),
  ]);
  const tremors = await film(
    range(TREMORS).map(() => trembling(pose, random)),
    number,
  );
  const steady = range(STEADY_PICTURES).map((place) => tremors[place % TREMORS]);
  const hands = number % HAND_EVERY === 0 ? [300, 480, 660, 840, 1020] : [];
  const passing = await film(hands.map((x) => ({ pose, hand: { x, y: 0.7 * FRAME.height } })));
  const half = STEADY_PICTURES / 2;
  return [
    ...arriving,
    ...steady.slice(0, half),
    ...passing,
    ...steady.slice(half),
    ...(await film([350, 900].map(sliding))),
  ];
}

/** For each paper, the JPEG pictures in which it is shown. */
export async function filmClips(papers: GreyImage[], seed: number): Promise<Uint8Array[][]> {
  const clips: Uint8Array[][] = [];
  for (const [place, paper] of papers.entries())
    clips.push(await picturesOf(paper, place + 1, new Random(seed, place)));
  return clips;
}

/** Writes a Motion JPEG file of 1280 × 720 pixels, and returns its length in milliseconds. */
export async function writeFilm(path: string, clips: Uint8Array[][]): Promise<number> {
  const pictures = clips.flat();
  // Chromium may still have the last film open, which must not change under it.
  await rm(path, { force: true });
  await writeFile(
    path,
    pictures.flatMap((picture) => range(REPEATS).map(() => picture)),
  );
  return pictures.length * PICTURE_MS;
}

/** A film of one frame, in which a sheet lies still. */
export async function writeStill(path: string, paper: GreyImage): Promise<void> {
  const random = new Random(1);
  await writeFile(path, await colourJpeg(shoot(paper, { pose: randomPose(random) }, random)));
}
