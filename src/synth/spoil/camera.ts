import type { Random } from '../../base/random.js';
import type { Point } from '../../vision/geometry.js';

/** Where a point of the paper appears, `lift` above the desk. All in the page's pixels. */
type Camera = (point: Point, lift: number) => Point;

interface Size {
  width: number;
  height: number;
}

const MAX_TILT = (30 * Math.PI) / 180;

/** A pinhole camera aimed at the middle of a page, tilted by up to 30 degrees in any direction. */
export function randomCamera({ width, height }: Size, random: Random): Camera {
  const tilt = MAX_TILT * Math.sqrt(random.next());
  const towards = random.between(0, 2 * Math.PI);
  const roll = random.normal(0, 0.07) + random.pick([0, 0, 0, 0, 0.5, 1, 1.5]) * Math.PI;
  // A phone's main lens frames a page from a little more than the page's length away.
  const distance = random.between(1.1, 1.5) * Math.max(width, height);
  const [cosTowards, sinTowards] = [Math.cos(towards), Math.sin(towards)];
  const [cosTilt, sinTilt] = [Math.cos(tilt), Math.sin(tilt)];
  const [cosBack, sinBack] = [Math.cos(towards + roll), Math.sin(towards + roll)];
  return (point, lift) => {
    const [x, y] = [point.x - width / 2, point.y - height / 2];
    const along = x * cosTowards + y * sinTowards;
    const nearness = distance / (distance + along * sinTilt - lift * cosTilt);
    const u = (along * cosTilt + lift * sinTilt) * nearness;
    const v = (y * cosTowards - x * sinTowards) * nearness;
    return { x: u * cosBack - v * sinBack, y: u * sinBack + v * cosBack };
  };
}

/** How far each point of a page stands off the desk: a bow of up to 5 mm and one corner up by as much as 10. */
export function randomCurl({ width, height }: Size, mm: number, random: Random): (point: Point) => number {
  const [bow, cornerLift] = [random.between(1, 5) * mm, random.between(2, 10) * mm];
  const corner = { x: random.pick([0, 1]), y: random.pick([0, 1]) };
  const bowsAcross = random.chance(0.5);
  return (point) => {
    const [x, y] = [point.x / width, point.y / height];
    const fromCorner = ((x - corner.x) ** 2 + (y - corner.y) ** 2) / 0.12;
    return bow * Math.sin(Math.PI * (bowsAcross ? x : y)) + cornerLift * Math.exp(-fromCorner);
  };
}
