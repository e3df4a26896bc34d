/** What the paper is, and what happens to it before it is scanned. */
import type { Random } from '../../base/random.js';
import { groupsOf } from '../../layout/groups.js';
import { unitsPerMm } from '../../read/paper-size.js';
import { gaussianBlur } from '../../vision/blur.js';
import { centreOf, type Point, type Rect } from '../../vision/geometry.js';
import { IDENTITY, project } from '../../vision/homography.js';
import { WHITE } from '../../vision/image.js';
import { reduce } from '../../vision/reduce.js';
import { addGrain } from '../noise.js';
import { strokeOf } from '../paint/curves.js';
import { drawStrokes, solid } from '../paint/ink.js';
import { relight } from './light.js';
import { pixelsPerMm, randomTarget, type Scene, type Spoiler } from './scene.js';

/** How bright copier papers look in grey: canary, green, pink, blue, goldenrod, salmon. */
const TINTS = [0.9, 0.82, 0.78, 0.74, 0.7, 0.64];

/** Tinted, mottled paper, as a grey scan shows it. */
export const colouredPaper: Spoiler = (scene, random) => {
  const tint = random.pick(TINTS);
  relight(scene.image, 24, () => tint * random.between(0.985, 1.015));
  addGrain(scene.image, 2.5, random);
  return scene;
};

/** The back of the sheet carries the same print and marks: mirrored, offset, soft and 10 to 22% as dark. */
export const showThrough: Spoiler = (scene, random) => {
  const { width, height, data } = scene.image;
  const back = gaussianBlur(reduce(scene.image, 2), 0.12 * pixelsPerMm(scene));
  const [shiftX, shiftY] = [0, 0].map(() => Math.round(random.between(-8, 8) * pixelsPerMm(scene)));
  const strength = random.between(0.1, 0.22);
  const passed = Int32Array.from({ length: 256 }, (_, level) => 256 * (1 - strength * (1 - level / WHITE)));
  for (let y = 0; y < height; y++) {
    const row = (y + shiftY) >> 1;
    if (row < 0 || row >= back.height) continue;
    for (let x = 0, at = y * width; x < width; x++, at++) {
      const column = (width - x + shiftX) >> 1;
      if (column < 0 || column >= back.width) continue;
      data[at] = (data[at] * passed[back.data[row * back.width + column]]) >> 8;
    }
  }
  return scene;
};

/** A crease across the page: a thin broken line beside a band of shade. */
function crease(scene: Scene, through: Point, angle: number, random: Random): void {
  const { image } = scene;
  const mm = pixelsPerMm(scene);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const at = (along: number, aside: number) => ({
    x: through.x + along * cos - aside * sin,
    y: through.y + along * sin + aside * cos,
  });
  const reach = Math.max(image.width, image.height);
  const line = [];
  for (let along = -reach; along < reach; along += 3 * mm) line.push(at(along, random.normal(0, 0.04 * mm)));
  drawStrokes(
    image,
    [line],
    IDENTITY,
    solid(random.between(0.25, 0.6), random.between(0.12, 0.3) * mm, 0.3),
    random,
  );
  for (const band of [0.8 * mm, 2 * mm, 4 * mm]) {
    drawStrokes(image, [[at(-reach, band / 2), at(reach, band / 2)]], IDENTITY, solid(0.035, band), random);
  }
}

/** Folded once each way, or in three and down the middle, through boxes and margins. */
export const folds: Spoiler = (scene, random) => {
  for (let count = random.integer(1, 2); count > 0; count--) {
    crease(scene, randomTarget(scene, 'box', random), random.normal(0, 0.01), random);
  }
  const through = randomTarget(scene, random.pick(['box', 'margin'] as const), random);
  crease(scene, through, random.normal(Math.PI / 2, 0.01), random);
  return scene;
};

const HOLE_MM = 6.5;

/** From the middle of the edge: the American three holes, and ISO 838 with two and four. */
const PUNCHES_MM = [
  [-108, 0, 108],
  [-40, 40],
  [-120, -40, 40, 120],
];

/** What a hole must not remove: boxes, numbers, and margins that hold writing. */
function protectedAreas({ layout, truth }: Scene): Rect[] {
  const written = new Set(truth.answers.filter((answer) => answer.margin).map((answer) => answer.number));
  return groupsOf(layout).flatMap(({ question = NaN, bounds, numberArea = bounds, marginArea = bounds }) =>
    written.has(question) ? [bounds, numberArea, marginArea] : [bounds, numberArea],
  );
}

/** Dark holes down the left edge, which reach into empty margins, and a staple or two in the corner. */
export const punchHoles: Spoiler = (scene, random) => {
  const { image, layout, placement } = scene;
  const mm = unitsPerMm(layout);
  const radius = (HOLE_MM * mm) / 2;
  const middle = layout.page.height / 2 + random.between(-3, 3) * mm;
  const heights = random.pick(PUNCHES_MM).map((offset) => middle + offset * mm);
  const beside = protectedAreas(scene).filter((area) =>
    heights.some((y) => Math.abs(y - centreOf(area).y) < radius + area.height / 2),
  );
  const x = Math.min(random.between(9, 14) * mm, ...beside.map((area) => area.x - radius));
  const hole = solid(random.between(0.6, 1), 2 * radius);
  for (const y of heights) drawStrokes(image, [strokeOf(x, y, x, y)], placement.page, hole, random);
  for (let count = random.integer(1, 2); count > 0; count--) {
    const [start, angle] = [{ x: random.between(5, 12), y: random.between(12, 18) }, random.between(-1.2, 0)];
    const end = { x: start.x + 12 * Math.cos(angle), y: start.y + 12 * Math.sin(angle) };
    const staple = [start, end].map((point) => project(placement.page, { x: point.x * mm, y: point.y * mm }));
    drawStrokes(image, [staple], IDENTITY, solid(0.8, 0.6 * pixelsPerMm(scene)), random);
  }
  return scene;
};
