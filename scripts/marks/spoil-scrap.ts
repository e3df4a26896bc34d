/** What happens to a scrap on its way to the reader. */
import type { Random } from '../../src/base/random.js';
import { addGrain, clampedPixels } from '../../src/synth/noise.js';
import { dither, jpeg, resolution, threshold } from '../../src/synth/spoil/file.js';
import { relight } from '../../src/synth/spoil/light.js';
import { blur, shadow, speckle, streaks } from '../../src/synth/spoil/optics.js';
import { colouredPaper, folds, showThrough } from '../../src/synth/spoil/paper.js';
import { faintToner, photocopy } from '../../src/synth/spoil/print.js';
import { levelAt, moved, type Scene, type Spoiler } from '../../src/synth/spoil/scene.js';
import { gaussianBlur } from '../../src/vision/blur.js';
import { chain, invert, rotation, scaling, translation } from '../../src/vision/homography.js';
import { mapLevels } from '../../src/vision/levels.js';
import { warp } from '../../src/vision/warp.js';

/** Turned a little and resampled, as by any scanner or camera. */
const askew: Spoiler = (scene, random) => {
  const { width, height } = scene.image;
  const zoom = random.between(0.8, 1.05);
  const toImage = [
    translation(-width / 2, -height / 2),
    rotation(random.normal(0, 0.006)),
    translation(width / 2, height / 2),
    scaling(zoom),
  ].reduce(chain);
  return moved(
    scene,
    warp(scene.image, invert(toImage), Math.round(zoom * width), Math.round(zoom * height)),
    toImage,
  );
};

/** Dim, mottled light and a noisy sensor. */
const roomLight: Spoiler = (scene, random) => {
  const [exposure, mottle] = [random.between(0.55, 0.92), random.between(0, 0.04)];
  relight(scene.image, 32, () => exposure * (1 + mottle * random.between(-1, 1)));
  addGrain(scene.image, random.between(1.5, 6), random);
  return scene;
};

/** A phone's or a copier's own improvements: sharpening, and a steep curve that whitens paper and breaks thin print. */
const enhanced: Spoiler = (scene, random) => {
  const { image } = scene;
  const [soft, amount] = [gaussianBlur(image, random.between(1, 2.5)).data, random.between(0, 1.5)];
  const pixels = clampedPixels(image);
  for (let at = 0; at < pixels.length; at++) pixels[at] += amount * (pixels[at] - soft[at]);
  const [white, black] = [levelAt(image, 0.6) * random.between(0.88, 1), random.between(0, 80)];
  return {
    ...scene,
    image: mapLevels(image, (level) => (255 * (level - black)) / Math.max(40, white - black)),
  };
};

/** A rough scan in black and white, which leaves ragged and broken lines. */
const roughCut: Spoiler = (scene, random) => {
  const image = gaussianBlur(scene.image, random.between(0.5, 1));
  addGrain(image, random.between(4, 14), random);
  const cut = levelAt(image, 0.6) * random.between(0.45, 0.78);
  return { ...scene, image: mapLevels(image, (level) => (level < cut ? 0 : 255)) };
};

/** A scanner that is set too bright, which pales print and marks alike. */
const washedOut: Spoiler = (scene, random) => {
  const contrast = random.between(0.3, 0.7);
  return { ...scene, image: mapLevels(scene.image, (level) => 255 - contrast * (255 - level)) };
};

/** Each stage has at most one of its spoilers, with these chances. */
const PRINTING: [number, Spoiler][][] = [
  [
    [0.1, photocopy],
    [0.08, faintToner],
  ],
];
const SCANNING: [number, Spoiler][][] = [
  [[0.1, showThrough]],
  [[0.07, colouredPaper]],
  [[0.12, folds]],
  [[0.6, askew]],
  [
    [0.04, shadow(40)],
    [0.1, shadow(1)],
  ],
  [[0.12, streaks]],
  [[0.16, blur]],
  [[0.22, resolution([70, 85, 100, 100, 120, 150])]],
  [[0.25, roomLight]],
  [[0.08, speckle]],
  [
    [0.05, threshold],
    [0.06, dither],
    [0.07, roughCut],
    [0.15, enhanced],
  ],
  [[0.1, washedOut]],
  [[0.12, jpeg]],
];

function stages(list: [number, Spoiler][][]): Spoiler {
  return async (scene, random) => {
    for (const choices of list) {
      let draw = random.next();
      const [, spoil] = choices.find(([chance]) => (draw -= chance) < 0) ?? [];
      if (spoil) scene = await spoil(scene, random);
    }
    return scene;
  };
}

export const [misprint, scan] = [stages(PRINTING), stages(SCANNING)];

/** The locator is never exact: all rows are a little aside, and each by a little more. */
export function misplaced({ layout, placement }: Scene, random: Random) {
  const { width, height } = layout.blocks[0].box;
  const [allX, allY] = [random.normal(0, 0.03), random.normal(0, 0.03)];
  const error = random.pick([0.005, 0.01, 0.01, 0.02, 0.02, 0.04, 0.07]);
  const shift = () => translation(width * random.normal(allX, error), height * random.normal(allY, error));
  return { ...placement, groups: placement.groups.map((mapping) => chain(shift(), mapping)) };
}
