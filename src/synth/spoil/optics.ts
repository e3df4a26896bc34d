/** What the light, the lens and the sensor add. */
import { clamp } from '../../base/numbers.js';
import { gaussianBlur } from '../../vision/blur.js';
import { WHITE } from '../../vision/image.js';
import { relight } from './light.js';
import { levelAt, pixelsPerMm, randomTarget, type Spoiler } from './scene.js';

const SPECKLE_SHARE = 0.05;

/** Rises smoothly from 0 to 1 as `value` goes from -1 to 1. */
function smoothStep(value: number): number {
  return value <= -1 ? 0 : value >= 1 ? 1 : 0.5 + value * (0.75 - 0.25 * value * value);
}

/** A shadow with a wavy edge through the boxes, which takes 30 to 60% of the light over `edgeMm`. */
export function shadow(edgeMm: number): Spoiler {
  return (scene, random) => {
    const mm = pixelsPerMm(scene);
    const through = randomTarget(scene, 'box', random);
    const angle = random.between(0, 2 * Math.PI);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [depth, sway] = [random.between(0.3, 0.6), random.between(0, 12) * mm];
    const halfEdge = (edgeMm * random.between(0.6, 1.4) * mm) / 2;
    // An arm or a phone casts a band; a wall or a person darkens the whole of one side.
    const breadth = random.chance(0.5) ? random.between(35, 80) * mm + halfEdge : Infinity;
    relight(scene.image, clamp(Math.round(halfEdge / 2), 4, 32), (x, y) => {
      const along = (y - through.y) * cos - (x - through.x) * sin;
      const inside = (x - through.x) * cos + (y - through.y) * sin + sway * Math.sin(along / (30 * mm));
      return 1 - depth * smoothStep(Math.min(inside, breadth - inside) / halfEdge);
    });
    return scene;
  };
}

/** Out of focus: a Gaussian of 0.13 to 0.25 mm, which is 1 to 2 pixels at 200 dpi. */
export const blur: Spoiler = (scene, random) => ({
  ...scene,
  image: gaussianBlur(scene.image, random.between(0.13, 0.25) * pixelsPerMm(scene)),
});

/** Dirt on a feeder's glass: two to five lines down the whole scan, through boxes and margins. Some are white. */
export const streaks: Spoiler = (scene, random) => {
  const { width, height, data } = scene.image;
  const paper = levelAt(scene.image, 0.8);
  for (let streak = 0, count = random.integer(2, 5); streak < count; streak++) {
    const centre = randomTarget(scene, streak % 2 === 0 ? 'box' : 'margin', random).x;
    const radius = random.between(0.06, 0.22) * pixelsPerMm(scene);
    const level = streak >= 2 && random.chance(0.4) ? paper : 0;
    const [strength, phase] = [random.between(0.45, 1), random.between(0, 2 * Math.PI)];
    for (let x = Math.max(0, Math.floor(centre - radius)); x < Math.min(width, centre + radius); x++) {
      const cover = strength * Math.min(1, radius + 0.5 - Math.abs(x + 0.5 - centre));
      for (let y = 0, at = x; y < height; y++, at += width) {
        data[at] += (level - data[at]) * cover * (0.9 + 0.1 * Math.sin(phase + y / 90));
      }
    }
  }
  return scene;
};

/** One pixel in twenty turns black or white. */
export const speckle: Spoiler = (scene, random) => {
  const { data } = scene.image;
  for (let count = Math.round(SPECKLE_SHARE * data.length); count > 0; count--) {
    data[Math.floor(random.next() * data.length)] = count % 2 === 0 ? 0 : WHITE;
  }
  return scene;
};
