/** Reads characters that stand on their line, which may itself be skewed. */
import { runsOf } from '../base/collections.js';
import { sum } from '../base/numbers.js';
import { type Character, classify, KNOWN_DISTANCE, misfitOf, type PlacedCharacter } from './classify.js';
import { joinGlyphs, straighten } from './glyph.js';
import { groupLines, type Line } from './lines.js';
import { SURE_DISTANCE } from './templates.js';
import { splitTouching } from './touching.js';

/** Templates absorb less skew than this (2°), and small letters among capitals suggest as much. */
const LEAST_SKEW = 0.035;
/** Of the height: a gap this narrow may be a crack in a digit. */
const CRACK = 0.12;

export function place(character: Character): PlacedCharacter {
  return { ...character, level: (straighten(character.glyph, character.angle) ?? character.glyph).bounds };
}

/** Upright characters may also be set in steps, so the slope is undone only if they then fit better. */
function straightened({ items, angle }: Line<Character>): Character[] {
  if (Math.abs(angle) < LEAST_SKEW) return items;
  const turned = items.map(({ glyph }) => classify(glyph, angle));
  return sum(turned.map(misfitOf)) < sum(items.map(misfitOf)) ? turned : items;
}

function isApart({ glyph: { bounds: a } }: Character, { glyph: { bounds: b } }: Character): boolean {
  return b.x - a.x - a.width > CRACK * Math.max(a.height, b.height);
}

/** Where digits both touch and break, a piece holds parts of two, so the run is joined and cut afresh. */
function splitRun(run: Character[]): Character[] {
  const each = run.flatMap((character) => splitTouching(character) ?? character);
  if (run.length === 1 || each.every((character) => misfitOf(character) < SURE_DISTANCE)) return each;
  const afresh = splitTouching(classify(joinGlyphs(run.map(({ glyph }) => glyph)), run[0].angle));
  const misfit = (all: Character[]) => sum(all.map((one) => misfitOf(one) * one.glyph.area));
  const isDigits = afresh?.every(({ digit }) => digit.distance < KNOWN_DISTANCE);
  return afresh && isDigits && misfit(afresh) < misfit(each) ? afresh : each;
}

export function arrangeUpright(characters: Character[]): PlacedCharacter[][] {
  return groupLines(characters, ({ glyph }) => glyph.bounds).map((line) =>
    runsOf(straightened(line), isApart).flatMap(splitRun).map(place),
  );
}
