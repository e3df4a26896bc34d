/**
 * Finds the chequered targets around the edge of a page of ours. The code gives a mapping that is right only near
 * itself, so the search works outwards, and each target that is found corrects the mapping for the next.
 */
import { TARGET_SIDE } from '../layout/printed/plan-page.js';
import { createTemplate, findTemplate } from '../vision/correlation.js';
import { fitAffine, fitHomography, type Match } from '../vision/fit-homography.js';
import type { FlatPage } from '../vision/flat-page.js';
import { distance, type Point, rectAround } from '../vision/geometry.js';
import { type Homography, invert, project } from '../vision/homography.js';

const PX_PER_MM = 2;
/** The target with a millimetre of paper around it. */
const TEMPLATE_PX = (TARGET_SIDE + 2) * PX_PER_MM;
const TEMPLATE = createTemplate(TEMPLATE_PX, TEMPLATE_PX, (at) => {
  const [x, y] = [at.x, at.y].map((px) => (px - TEMPLATE_PX / 2) / PX_PER_MM);
  return +!(Math.max(Math.abs(x), Math.abs(y)) < TARGET_SIDE / 2 && x * y > 0);
});
/** A blurred target gives 0.8 and more. A filled box, a punch hole or a part of the code stays below 0.65. */
const LEAST_MATCH = 0.7;
/** The search reaches this far, plus a share of the way from the nearest known point: a steep camera needs a quarter. */
const [LEAST_REACH_MM, REACH_SHARE] = [4, 0.25];
/** With fewer targets than this, their perspective is less sure than none. */
const FEWEST_FOR_PERSPECTIVE = 3;
/** Six of the ten cannot all lie along one edge, and are two more than a mapping needs, so they check each other. */
const FEWEST_TARGETS = 6;
/** Curled paper moves a target by up to this much from where a flat page would have it. */
const MOST_CURL_MM = 4;

export interface Landmarks {
  /** From millimetres on the page to pixels. */
  mapping: Homography;
  matches: Match[];
}

function findTarget(page: FlatPage, mapping: Homography, target: Point, reachMm: number): Match | null {
  const sidePx = 2 * Math.ceil(reachMm * PX_PER_MM) + TEMPLATE_PX;
  const area = rectAround(target, sidePx / PX_PER_MM, sidePx / PX_PER_MM);
  const peak = findTemplate(page.patch(mapping, area, sidePx, sidePx), TEMPLATE);
  if (!peak || peak.value < LEAST_MATCH) return null;
  const found = { x: target.x + peak.x / PX_PER_MM, y: target.y + peak.y / PX_PER_MM };
  return { from: target, to: project(mapping, found) };
}

/** The fit through `code` and `found`, less the targets that disagree with it. */
function agreeing(code: Match[], found: Match[]): Landmarks | null {
  const matches = [...code, ...found];
  const mapping = found.length >= FEWEST_TARGETS && fitHomography(matches);
  if (!mapping) return null;
  const toPage = invert(mapping);
  const errors = found.map(({ from, to }) => distance(from, project(toPage, to)));
  const worst = Math.max(...errors);
  return worst <= MOST_CURL_MM
    ? { mapping, matches }
    : agreeing(code, found.toSpliced(errors.indexOf(worst), 1));
}

/** `code` are the code's corners, with the mapping that they give. Null if too few targets are found. */
export function findTargets(page: FlatPage, targets: Point[], code: Landmarks): Landmarks | null {
  const found: Match[] = [];
  let { mapping } = code;
  const gapTo = (target: Point) =>
    Math.min(...[...code.matches, ...found].map(({ from }) => distance(from, target)));
  /** Returns those that it missed. */
  const seek = (sought: Point[]): Point[] => {
    if (sought.length === 0) return [];
    const [nearest, ...others] = sought.toSorted((a, b) => gapTo(a) - gapTo(b));
    // On a scan the least reach is enough, at a twentieth of the cost.
    const match =
      findTarget(page, mapping, nearest, LEAST_REACH_MM) ??
      findTarget(page, mapping, nearest, LEAST_REACH_MM + REACH_SHARE * gapTo(nearest));
    if (!match) return [nearest, ...seek(others)];
    found.push(match);
    const fit = found.length < FEWEST_FOR_PERSPECTIVE ? fitAffine : fitHomography;
    mapping = fit([...code.matches, ...found]) ?? mapping;
    return seek(others);
  };
  // What was missed under an early, rough mapping is sought once more under the last.
  seek(seek(targets));
  return agreeing(code.matches, found);
}
