import type { Random } from '../../base/random.js';
import { chain, IDENTITY, rotation, translation } from '../../vision/homography.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { strokeOf } from '../paint/curves.js';
import { drawStrokes, solid } from '../paint/ink.js';
import { relight } from './light.js';

export type Desk = 'dark' | 'white' | 'cluttered';

/** Sets the pixels of a turned rectangle; `levelAt` takes coordinates from its centre. */
function layDown(
  desk: GreyImage,
  halfSide: number,
  levelAt: (u: number, v: number) => number,
  random: Random,
): void {
  const { width, height, data } = desk;
  const [centreX, centreY] = [
    random.between(0, width),
    random.pick([0, height]) + random.normal(0, halfSide / 2),
  ];
  const angle = random.between(0, Math.PI);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const reach = 1.2 * halfSide;
  for (let y = Math.max(0, centreY - reach) | 0; y < Math.min(height, centreY + reach); y++) {
    for (let x = Math.max(0, centreX - reach) | 0; x < Math.min(width, centreX + reach); x++) {
      const u = (x - centreX) * cos + (y - centreY) * sin;
      const v = (y - centreY) * cos - (x - centreX) * sin;
      if (Math.abs(u) < halfSide && Math.abs(v) < 0.65 * halfSide)
        data[y * width + x] = levelAt(u + halfSide, v + halfSide);
    }
  }
}

/** Squared paper, a keyboard and pens: straight edges and lattices that compete with the form's own. */
function addClutter(desk: GreyImage, random: Random): void {
  const size = Math.min(desk.width, desk.height);
  const [square, key] = [size * random.between(0.018, 0.03), size * random.between(0.05, 0.07)];
  layDown(desk, 0.45 * size, (u, v) => (u % square < 2 || v % square < 2 ? 150 : 245), random);
  layDown(desk, 0.35 * size, (u, v) => (u % key < 0.15 * key || v % key < 0.15 * key ? 170 : 35), random);
  for (let pens = 0; pens < 4; pens++) {
    const place = translation(desk.width * random.pick([0.04, 0.96]), random.between(0, desk.height));
    const toDesk = chain(rotation(random.normal(Math.PI / 2, 0.3)), place);
    drawStrokes(desk, [strokeOf(-0.2 * size, 0, 0.2 * size, 0)], toDesk, solid(0.85, 0.025 * size), random);
  }
  const seam = desk.height * random.between(0.02, 0.98);
  drawStrokes(desk, [strokeOf(0, seam, desk.width, seam + 0.02 * size)], IDENTITY, solid(0.6, 5), random);
}

/** What lies around a photographed page. A white desk leaves the paper's edge all but invisible. */
export function drawDesk(kind: Desk, width: number, height: number, random: Random): GreyImage {
  if (kind === 'white') return createImage(width, height, random.integer(240, 255));
  const desk = createImage(
    width,
    height,
    kind === 'dark' ? random.integer(25, 80) : random.integer(110, 190),
  );
  const lean = random.normal(0, 0.2);
  relight(desk, 12, (x, y) => 0.9 + 0.1 * Math.sin((x + lean * y) / 11 + 3 * Math.sin(y / 310 + x / 170)));
  if (kind === 'cluttered') addClutter(desk, random);
  return desk;
}
