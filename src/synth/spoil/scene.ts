import type { Random } from '../../base/random.js';
import { type Group, groupsOf } from '../../layout/groups.js';
import { centreOf, type Point } from '../../vision/geometry.js';
import { chain, type Homography, project, scaleAt } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { levelAtShare } from '../../vision/threshold.js';
import type { PlacedPage } from '../form/draw-form.js';
import { unitsPerMm } from '../../read/paper-size.js';
import type { Truth } from '../truth.js';

/** A page on its way from the printer to a file. */
export interface Scene extends PlacedPage {
  truth: Truth;
}

/** Does one kind of harm. It may change the scene's pixels in place; the placement that it returns stays true. */
export type Spoiler = (scene: Scene, random: Random) => Scene | Promise<Scene>;

export function pixelsPerMm({ layout, placement }: PlacedPage): number {
  return scaleAt(placement.page, centreOf({ x: 0, y: 0, ...layout.page })) * unitsPerMm(layout);
}

/** The scene on a new image, which `toImage` maps the old one to. */
export function moved(scene: Scene, image: GreyImage, toImage: Homography): Scene {
  const page = chain(scene.placement.page, toImage);
  const groups = scene.placement.groups.map((mapping) => chain(mapping, toImage));
  return { ...scene, image, placement: { width: image.width, height: image.height, page, groups } };
}

/** A pixel inside a random box, or inside a random margin where the form has them. */
export function randomTarget(
  { layout, placement }: PlacedPage,
  kind: 'box' | 'margin',
  random: Random,
): Point {
  const group: Group = random.pick(groupsOf(layout));
  const area = (kind === 'margin' ? group.marginArea : undefined) ?? random.pick(group.boxes).rect;
  return project(placement.groups[group.index], {
    x: area.x + area.width * random.between(0.15, 0.85),
    y: area.y + area.height * random.between(0.15, 0.85),
  });
}

/** The grey level below which `share` of the pixels lie, from a sample of them. */
export function levelAt({ data }: GreyImage, share: number): number {
  const stride = 37;
  const counts = new Uint32Array(256);
  for (let at = 0; at < data.length; at += stride) counts[data[at]]++;
  return levelAtShare(counts, share);
}
