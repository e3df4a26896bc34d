/** What a webcam sees of a sheet that is held in front of it. */
import type { Random } from '../../src/base/random.js';
import { addGrain } from '../../src/synth/noise.js';
import { strokeOf } from '../../src/synth/paint/curves.js';
import { relight } from '../../src/synth/spoil/light.js';
import { gaussianBlur } from '../../src/vision/blur.js';
import { distance, type Point } from '../../src/vision/geometry.js';
import {
  chain,
  type Homography,
  invert,
  rotation,
  scaling,
  translation,
} from '../../src/vision/homography.js';
import { createImage, type GreyImage } from '../../src/vision/image.js';
import { mapLevels } from '../../src/vision/levels.js';
import { warp } from '../../src/vision/warp.js';

export type FrameSize = Pick<GreyImage, 'width' | 'height'>;

/** A cheap webcam's. */
export const FRAME: FrameSize = { width: 1280, height: 720 };

export interface Pose {
  /** Where the middle of the sheet is, in the frame's pixels. */
  centre: Point;
  /** How long its long side is. */
  lengthPx: number;
  /** In radians: its turn within the picture, and how far it leans back about each of its axes. */
  roll: number;
  tilt: [number, number];
}

export interface Shot {
  pose: Pose;
  /** `FRAME` if left out. */
  size?: FrameSize;
  /** How far the sheet moves while the shutter is open. */
  smearPx?: Point;
  /** The deviation of the lens's blur. */
  blurPx?: number;
  /** Where the palm of a hand is, in front of the sheet. */
  hand?: Point;
  /** Where a lamp is mirrored in the sheet. */
  glare?: Point;
}

const [DESK_GREY, SKIN_GREY] = [70, 140];
/** A cheap lens in focus, and a cheap sensor indoors. */
const [LENS_BLUR_PX, GRAIN] = [0.6, 2.5];
/** The camera is this many lengths of the sheet away. */
const CAMERA_DISTANCE = 1.5;
const SMEAR_STEPS = 5;
const GLARE_RADIUS_PX = 110;
const [TREMOR_PX, TREMOR_RADIANS] = [2.5, 0.004];

/** Sideways, as fills a wide picture best, and leaning by up to 15 degrees about each axis. */
export function randomPose(random: Random, { width, height } = FRAME): Pose {
  return {
    centre: { x: width / 2 + random.between(-90, 90), y: height / 2 + random.between(-8, 8) },
    lengthPx: (random.between(740, 810) * height) / FRAME.height,
    roll: random.pick([-0.5, 0.5]) * Math.PI + random.between(-0.07, 0.07),
    tilt: [random.between(-0.26, 0.26), random.between(-0.26, 0.26)],
  };
}

export function moved(pose: Pose, x: number, y: number): Pose {
  return { ...pose, centre: { x: pose.centre.x + x, y: pose.centre.y + y } };
}

/** The pose as a hand holds it. Some frames are caught in mid-tremor. */
export function trembling(pose: Pose, random: Random): Shot {
  const [x, y] = [random.normal(0, TREMOR_PX), random.normal(0, TREMOR_PX)];
  const shaken = { ...moved(pose, x, y), roll: pose.roll + random.normal(0, TREMOR_RADIANS) };
  return { pose: shaken, smearPx: random.chance(0.25) ? { x, y } : undefined };
}

/** A scan made ready for filming: smooth enough to be shrunk to `lengthPx`, and with ink that is never quite black. */
export function asPaper(scan: GreyImage, lengthPx = 800): GreyImage {
  const shrinkage = Math.max(scan.width, scan.height) / lengthPx;
  return mapLevels(gaussianBlur(scan, 0.3 * shrinkage), (level) => 30 + 0.78 * level);
}

function toFrame({ width, height }: GreyImage, { centre, lengthPx, roll, tilt }: Pose): Homography {
  const [cosines, sines] = [tilt.map(Math.cos), tilt.map((angle) => Math.sin(angle) / CAMERA_DISTANCE)];
  return [
    translation(-width / 2, -height / 2),
    scaling(1 / Math.max(width, height)),
    [cosines[0], 0, 0, 0, cosines[1], 0, sines[0], sines[1], 1],
    rotation(roll),
    scaling(lengthPx),
    translation(centre.x, centre.y),
  ].reduce(chain);
}

function smeared(paper: GreyImage, { pose, smearPx, size = FRAME }: Shot): GreyImage {
  const at = (place: Pose) => warp(paper, invert(toFrame(paper, place)), size.width, size.height, DESK_GREY);
  if (!smearPx) return at(pose);
  const sums = new Uint16Array(size.width * size.height);
  for (let step = 0; step < SMEAR_STEPS; step++) {
    const share = step / (SMEAR_STEPS - 1) - 0.5;
    const { data } = at(moved(pose, share * smearPx.x, share * smearPx.y));
    for (let pixel = 0; pixel < sums.length; pixel++) sums[pixel] += data[pixel];
  }
  const frame = createImage(size.width, size.height);
  for (let pixel = 0; pixel < sums.length; pixel++) frame.data[pixel] = sums[pixel] / SMEAR_STEPS;
  return frame;
}

/** Changes each pixel within `radius` of a point, given its distance as a share of the radius. */
function paintDisc(
  frame: GreyImage,
  centre: Point,
  radius: number,
  paint: (level: number, away: number) => number,
) {
  const [left, top] = [centre.x, centre.y].map((middle) => Math.max(0, Math.floor(middle - radius)));
  for (let y = top; y < Math.min(frame.height, centre.y + radius); y++) {
    for (let x = left; x < Math.min(frame.width, centre.x + radius); x++) {
      const [away, at] = [distance({ x, y }, centre) / radius, y * frame.width + x];
      if (away < 1) frame.data[at] = paint(frame.data[at], away);
    }
  }
}

/** An arm from below, a palm and four fingers, each a row of discs. */
function paintHand(frame: GreyImage, palm: Point): void {
  const fingers = [-1.5, -0.5, 0.5, 1.5].map(
    (place) => [strokeOf(50 * place, -60, 72 * place, -270), 24] as const,
  );
  for (const [[from, to], radius] of [[strokeOf(0, 0, 60, 500), 105] as const, ...fingers]) {
    for (let share = 0; share <= 1; share += 1 / 16) {
      const along = (axis: 'x' | 'y') => palm[axis] + from[axis] + share * (to[axis] - from[axis]);
      paintDisc(frame, { x: along('x'), y: along('y') }, radius, () => SKIN_GREY);
    }
  }
}

/** One frame. With no paper it shows the bare desk. */
export function shoot(paper: GreyImage | null, shot: Shot, random: Random): GreyImage {
  const { width, height } = shot.size ?? FRAME;
  const scene = paper ? smeared(paper, shot) : createImage(width, height, DESK_GREY);
  if (shot.hand) paintHand(scene, shot.hand);
  const frame = gaussianBlur(scene, shot.blurPx ?? LENS_BLUR_PX);
  relight(frame, 32, (x, y) => 0.95 - 0.12 * (x / width) - 0.3 * (y / height - 0.5) ** 2);
  addGrain(frame, GRAIN, random);
  const wash = (level: number, away: number) => level + (255 - level) * Math.min(1, 2.2 * (1 - away));
  if (shot.glare) paintDisc(frame, shot.glare, GLARE_RADIUS_PX, wash);
  return frame;
}
