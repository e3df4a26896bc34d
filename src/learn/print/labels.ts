/** Reads what the boxes of a line stand for: the characters inside them, or those at the head of their columns. */
import { mean, range } from '../../base/numbers.js';
import { type RankedLabels, rankLabels, usualLabels } from '../../digits/labels/rank-labels.js';
import {
  type CharacterScores,
  scoreCharacter,
  scoreCharacterBeside,
} from '../../digits/labels/score-character.js';
import { rectAround } from '../../vision/geometry.js';
import {
  type Direction,
  type Grid,
  isBox,
  isClear,
  linesOf,
  pitchOf,
  type Place,
  transposed,
} from '../grids/grid.js';
import { medianPicture, sampleOf } from '../median-picture.js';
import type { View } from '../view.js';

/** For each place along a line, the scores of some of the characters that stand there. */
export type LineScores = CharacterScores[][];

/** The picture of a box is this many pixels high, and this many times as high as the box. */
const [PATCH_PX, PATCH_BOXES] = [29, 1.2];
const BRACKETS_PATCH_BOXES = 1.45;
/** So many boxes of a column are read one by one, and so many more make its typical picture. */
const [MOST_READ, MOST_PICTURED] = [3, 9];
/** With this support, labels count as read. Chance gives about a tenth. */
export const READ_SUPPORT = 0.45;
/** A heading of a column or row stands within this many boxes of it. */
const HEADER_REACH = { across: 1.9, down: 2.6 };
/** A lone line may stand so close to another field that only this much room is its own. */
const CLOSE_REACH = 1.3;

function patchOf(view: View, { box }: Grid, centre: Place) {
  const side = (box.outline === 'brackets' ? BRACKETS_PATCH_BOXES : PATCH_BOXES) * box.height;
  return view.picture(rectAround(centre, side, side), PATCH_PX / side);
}

/** Of the boxes of `lines`, which are all of one length. Small print is clearer in the median of many boxes. */
export function scoresInside(view: View, grid: Grid, lines: Place[][]): LineScores {
  return transposed(lines).map((places) => {
    const boxes = places.some(isClear) ? places.filter(isClear) : [];
    const patches = sampleOf(boxes, MOST_PICTURED).map((box) => patchOf(view, grid, box));
    if (patches.length < 3) return patches.map(scoreCharacter);
    const typical = scoreCharacter(medianPicture(patches));
    return [typical, typical, typical, ...sampleOf(patches, MOST_READ - 1).map(scoreCharacter)];
  });
}

/** Of the characters above the columns, or left of the rows; for a `side` of 1, below or right of them. They stand within `boxes`. */
function scoresBeside(view: View, grid: Grid, way: Direction, side: -1 | 1, boxes: number): LineScores {
  const { width, height } = grid.box;
  const lines = linesOf(grid, way);
  const reach = (grid.box.outline === 'cell' ? 1 : boxes) * height;
  const breadth = Math.min(pitchOf(grid, way), 2.2 * Math.max(width, height));
  return lines[side < 0 ? 0 : lines.length - 1].map(({ x, y }) => {
    const rect =
      way === 'across'
        ? rectAround({ x, y: y + side * (0.55 * height + reach / 2) }, breadth, reach)
        : rectAround({ x: x + side * (0.55 * width + reach / 2), y }, reach, breadth);
    return [scoreCharacterBeside(view.picture(rect, 26 / height))];
  });
}

export const DIGITS = [...'0123456789'];
const ALPHABETS = [
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  'ABCÇDEFGĞHIİJKLMNOÖPRSŞTUÜVYZ',
  'ABCDEFGHIJKLMNÑOPQRSTUVWXYZ',
];
const WITHOUT_I_AND_O = [...'ABCDEFGHJKLMNPQRSTUVWXYZ'];
/** What may stand before or after the digits of a number. */
export const SIGNS = ['-', '.', '/', '+'];
/** The label of a box that is not read, such as the empty one for a space above a column of letters. */
export const UNUSED = '';

/** The ways in which `labels` can lie among `count` boxes. */
function placings(labels: string[], count: number, mostSpare: number): string[][] {
  const spare = count - labels.length;
  if (spare < 0 || spare > mostSpare) return [];
  return range(spare + 1).map((after) =>
    range(count).map((place) => labels[place - spare + after] ?? UNUSED),
  );
}

/** Besides the usual labels of choices: digits among signs, and alphabets among spaces and punctuation. */
function candidateLabels(count: number): string[][] {
  const usual = usualLabels(count).filter(([first]) => count <= 10 || first === 'A');
  return [
    ...usual,
    ...(count > 8 && count <= WITHOUT_I_AND_O.length ? [WITHOUT_I_AND_O.slice(0, count)] : []),
    ...(count > 10 ? placings(DIGITS, count, 4) : []),
    ...ALPHABETS.flatMap((alphabet) => placings([...alphabet], count, 4)),
  ];
}

/** The candidate that the scores support best. Places whose boxes are all marked say nothing. */
export function bestLabels(scores: LineScores, candidates = candidateLabels(scores.length)): RankedLabels {
  const ranked = candidates.map((labels) => {
    const known = range(labels.length).filter(
      (place) => /^[\dA-Z]$/.test(labels[place]) && scores[place].length > 0,
    );
    if (known.length < Math.min(2, labels.length)) return { labels, support: 0 };
    const [{ support }] = rankLabels(
      known.map((place) => scores[place]),
      [known.map((place) => labels[place])],
    );
    // One character is seen by chance too often to carry a pair.
    const weakest = Math.min(
      ...known.map((place) => mean(scores[place].map((box) => box.of(labels[place])))),
    );
    return { labels, support: known.length === 2 ? Math.sqrt(support * weakest) : support };
  });
  return ranked.reduce((best, next) => (next.support > best.support ? next : best), {
    labels: [],
    support: 0,
  });
}

/** Names the boxes around a number's digits. Where their print is too small to read, a minus comes before a point. */
export function withSigns(labels: string[], scores: LineScores, isRagged: boolean): string[] {
  const spare = range(labels.length).filter((place) => labels[place] === UNUSED);
  if (!labels.includes('9') || spare.length === 0) return labels;
  // A sign or a point has no box in some columns. A full row that shows none is the cells for writing in.
  const isSign = (place: number) =>
    scores[place].some((box) => SIGNS.some((sign) => box.of(sign) > READ_SUPPORT));
  if (!isRagged && !spare.some(isSign)) return labels;
  const named = [...labels];
  const usual = spare.length === 1 ? ['.'] : SIGNS;
  for (const [order, place] of spare.entries()) {
    const likelihood = (sign: string) =>
      (scores[place].length > 0 ? mean(scores[place].map((box) => box.of(sign))) : 0) +
      (sign === usual[order] ? READ_SUPPORT : 0);
    [named[place]] = SIGNS.filter((sign) => !named.includes(sign)).sort(
      (a, b) => likelihood(b) - likelihood(a),
    );
  }
  return named;
}

export interface ReadLabels extends RankedLabels {
  scores: LineScores;
  where: 'inside' | 'beside';
}

/** The labels along `way`: from inside the boxes if they are legible there, else from beside the grid. */
export function readLabels(view: View, grid: Grid, way: Direction): ReadLabels {
  const lines = linesOf(grid, way);
  const readFrom = (scores: LineScores, where: ReadLabels['where']) => ({
    ...bestLabels(scores),
    scores,
    where,
  });
  let best = readFrom(scoresInside(view, grid, lines), 'inside');
  if (lines[0].filter(isBox).length === 0 || lines[0].length < 2) return { ...best, support: 0 };
  const looks: [side: -1 | 1, reach: number][] = [
    [-1, HEADER_REACH[way]],
    [1, HEADER_REACH[way]],
  ];
  if (lines.length === 1) looks.push([-1, CLOSE_REACH]);
  for (const [side, reach] of looks) {
    if (best.support >= READ_SUPPORT) break;
    const beside = readFrom(scoresBeside(view, grid, way, side, reach), 'beside');
    // After the last row may come the heading of another block, so only a column of digits or letters is read there.
    if (beside.support > best.support && (side < 0 || lines[0].length >= 10)) best = beside;
  }
  return best;
}
