/** Finds and reads the numbers that are printed beside a grid's rows or above its columns. */
import { median, quantile } from '../../base/numbers.js';
import { readText } from '../../digits/labels/read-text.js';
import { readNumber } from '../../digits/read-number.js';
import { findComponents } from '../../vision/components.js';
import { centreOf, distance, type Point, type Rect, unionOf } from '../../vision/geometry.js';
import { levelsAt } from '../../vision/levels.js';
import { threshold } from '../../vision/threshold.js';
import { type Direction, type Grid, linesOf, pitchOf, placedAt } from '../grids/grid.js';
import { intersectionOf } from '../intersection.js';
import { type Counting, sequenceOf } from './sequence.js';
import type { View } from '../view.js';

export interface PrintedNumbers extends Counting {
  /** Where they are, from a line's first place. Null if nothing is printed there. */
  area: Rect | null;
  /** As the digit engine reads them. */
  texts: string[];
}

/** A number stands within this many text heights of its first box. */
const REACH = { left: 6, right: 4, above: 2.2 };
type Side = keyof typeof REACH;
/** In a table a number stands in the next cell, whose width is at most this many times its height. */
const TABLE_REACH = 1.6;
const [TEXT_PX, SPELLED_PX] = [28, 22];
/** Fewer lines than this cannot outvote the misreadings of poor print. */
const FEWEST_SPELLED = 5;
/** The area that the reader gets is this many pixels high, and the digits fill this share of it. */
const [AREA_PX, DIGIT_SHARE] = [37, 0.62];
/** In grey levels. A strip with less holds only grain and show-through. */
const LEAST_CONTRAST = 30;
/** Ink begins this far from the paper's level towards the darkest, which keeps hairlines whole. */
const INK_SHARE = 0.35;
/** In box heights. Lower ink is a period or a speck. */
const LOWEST_CHARACTER = 0.22;
/** In box sizes from the centre: just clear of the outline. */
const CLEAR_OF_BOX = 0.56;
/** Numbers have a letter first if this share of them seem to. Of plain numbers far fewer begin with 9. */
const LETTER_FIRST_SHARE = 0.7;
const LETTER_FIRST = /^[9?]./;

function counting(texts: string[]): Counting {
  const values = texts.map((text) => (/^\d+$/.test(text) ? Number(text) : NaN));
  return { values, sequence: sequenceOf(values) };
}

/** The height of the largest text that is likely beside the grid. Small bubbles in a table have larger numbers. */
function textHeight(grid: Grid): number {
  return Math.max(grid.box.height, Math.min(0.5 * pitchOf(grid, 'down'), 2 * grid.box.height));
}

/** From the centre of the box that is next to it. */
function searchStrip(grid: Grid, side: Side): Rect {
  const { box } = grid;
  const [across, down] = [pitchOf(grid, 'across'), pitchOf(grid, 'down')];
  const reach = box.outline === 'cell' ? TABLE_REACH * box.height : REACH[side] * textHeight(grid);
  if (side === 'above')
    return { x: -across / 2, y: -CLEAR_OF_BOX * box.height - reach, width: across, height: reach };
  const height = Math.min(down, 2 * textHeight(grid));
  const x = side === 'left' ? -CLEAR_OF_BOX * box.width - reach : CLEAR_OF_BOX * box.width;
  return { x, y: -height / 2, width: reach, height };
}

/** The pieces of ink in `strip` that are sized like characters. Rules run out of the strip, and periods are low. */
function charactersIn(view: View, strip: Rect, grid: Grid): Rect[] {
  const picture = view.picture(strip, TEXT_PX / textHeight(grid));
  const scale = strip.height / picture.height;
  const [ink, paper] = levelsAt(picture, 0.004, 0.6);
  if (paper - ink < LEAST_CONTRAST) return [];
  return findComponents(threshold(picture, paper - INK_SHARE * (paper - ink)))
    .components.map(({ bounds }) => bounds)
    .filter(({ height, width }) => height < 0.96 * picture.height && width < 4 * height)
    .filter(({ x, width }) => x + width < picture.width || width > 0.15 * TEXT_PX)
    .map(({ x, y, width, height }) => ({
      x: strip.x + x * scale,
      y: strip.y + y * scale,
      width: width * scale,
      height: height * scale,
    }))
    .filter(({ height }) => height > LOWEST_CHARACTER * grid.box.height);
}

/** The word that is nearest to the box, measured from the box's centre. */
function nearestWord(characters: Rect[], box: Point): Rect | null {
  const sorted = characters.toSorted((a, b) => distance(centreOf(a), box) - distance(centreOf(b), box));
  // A period or a colon may come first.
  const tallest = Math.max(...sorted.slice(0, 2).map(({ height }) => height));
  const [nearest, ...others] = sorted.filter(({ height }) => height > 0.55 * tallest);
  if (!nearest) return null;
  const word = others.reduce((joined, next) => {
    const { width, height } = intersectionOf(joined, next);
    return height > 0.5 * nearest.height && width > -0.6 * nearest.height ? unionOf([joined, next]) : joined;
  }, nearest);
  return { ...word, x: word.x - box.x, y: word.y - box.y };
}

/** The area that holds all of the words, but for those that handwriting or dirt has enlarged. */
function commonArea(words: Rect[], strip: Rect): Rect {
  const middle = (part: (word: Rect) => number) => median(words.map(part));
  const [height, y] = [middle((word) => word.height), middle((word) => centreOf(word).y)];
  const ends = (part: (word: Rect) => number, share: number) =>
    quantile(
      words.map(part).filter((end) => Math.abs(end - middle(part)) < 1.8 * height),
      share,
    );
  const left = Math.max(strip.x, ends((word) => word.x, 0) - 0.3 * height);
  const right = Math.min(strip.x + strip.width, ends((word) => word.x + word.width, 1) + 0.4 * height);
  const tall = Math.min(height / DIGIT_SHARE, strip.height);
  return { x: left, y: y - tall / 2, width: right - left, height: tall };
}

/** @param area From `start`. */
export function numberBeside(view: View, area: Rect, start: Point): string {
  return readNumber(view.picture(placedAt(area, start), AREA_PX / area.height)).text;
}

/** The network that reads labels needs no clean characters, so it reads print that is too small or pale for the digit engine. */
function spelledNumbers(view: View, grid: Grid, way: Direction): Counting {
  const strip = searchStrip(grid, way === 'across' ? 'left' : 'above');
  const starts = linesOf(grid, way).map(([start]) => start);
  const read = (start: Point) => {
    const lines = readText(view.picture(placedAt(strip, start), SPELLED_PX / textHeight(grid)));
    // A rule between the number and the boxes is read as a letter.
    const [nearest] = lines
      .filter(({ text }) => /\d/.test(text))
      .sort((a, b) => (way === 'across' ? b.bounds.x - a.bounds.x : b.bounds.y - a.bounds.y));
    const digits = nearest?.text.replace(/[Oo]/g, '0').replace(/[Iilt]/g, '1');
    return /^(?:Q[ .]?)?(\d+)\W*$/.exec(digits)?.[1] ?? '';
  };
  return counting(starts.map(read));
}

function numbersAt(view: View, grid: Grid, side: Side): PrintedNumbers {
  const lines = linesOf(grid, side === 'above' ? 'down' : 'across');
  const ends = lines.map((line) => line[side === 'right' ? line.length - 1 : 0]);
  const strip = searchStrip(grid, side);
  const words = ends.flatMap((end) => nearestWord(charactersIn(view, placedAt(strip, end), grid), end) ?? []);
  const common = words.length >= ends.length / 2 ? commonArea(words, strip) : null;
  const area = common && common.width > 0 ? common : null;
  const texts = ends.map((end) => (area ? numberBeside(view, area, end) : ''));
  const fromStart = area && placedAt(area, { x: ends[0].x - lines[0][0].x, y: ends[0].y - lines[0][0].y });
  return { area: fromStart, texts, ...counting(texts) };
}

/** The numbers of the lines that run `way`. Where the usual place has none, the other end and the page without its colour are tried. */
export function printedNumbers(view: View, grid: Grid, way: Direction): PrintedNumbers {
  const [side, ...otherSides]: Side[] = way === 'across' ? ['left', 'right'] : ['above'];
  const usual = numbersAt(view, grid, side);
  if (usual.sequence || usual.values.length < 2) return usual;
  const faded = view.withoutColour();
  const others = [
    ...(faded ? [{ from: faded, at: side }] : []),
    ...otherSides.map((at) => ({ from: view, at })),
  ];
  for (const { from, at } of others) {
    // Right of a block stand the numbers of the next one, so that side counts only if the left one is bare.
    const numbers = at === 'right' && usual.area ? null : numbersAt(from, grid, at);
    if (numbers?.sequence) return numbers;
  }
  for (const from of usual.values.length >= FEWEST_SPELLED ? [view, faded] : []) {
    const spelled = from && spelledNumbers(from, grid, way);
    if (spelled?.sequence) return { ...usual, ...spelled };
  }
  return usual;
}

/** Whether the numbers are printed as Q1, Q2 and on. The digit engine takes a Q for a 9, or for nothing it knows. */
export function haveLetterFirst(all: PrintedNumbers[]): boolean {
  const texts = all.flatMap((numbers) => numbers.texts).filter((text) => /^.\d+$/.test(text));
  return (
    texts.filter((text) => LETTER_FIRST.test(text)).length > Math.max(2, LETTER_FIRST_SHARE * texts.length)
  );
}

export function withoutLetter(numbers: PrintedNumbers): PrintedNumbers {
  return {
    ...numbers,
    ...counting(numbers.texts.map((text) => (LETTER_FIRST.test(text) ? text.slice(1) : text))),
  };
}
