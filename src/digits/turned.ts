/** Reads characters that are each turned by any angle. */
import { mean, range, sum } from '../base/numbers.js';
import { centreOf, rectAround } from '../vision/geometry.js';
import { project, rotation } from '../vision/homography.js';
import { minAreaBox } from '../vision/min-area-box.js';
import { type Character, classify, misfitOf, type PlacedCharacter } from './classify.js';
import { type Glyph, maskOf, sizeOf } from './glyph.js';
import { groupLines } from './lines.js';
import { SURE_DISTANCE } from './templates.js';
import { splitTouching } from './touching.js';
import { place } from './upright.js';

/** The box of a 4 or a 7 leans with its diagonal, so these many even angles are tried as well. */
const SWEEP = 20;
/** This many of the best angles are refined. */
const REFINED = 3;
/** Some letter fits nearly any digit at some angle (L a 7, E a 3), so a turned letter must fit better by this. */
const TURNED_LETTER_HANDICAP = 5;
/** Among many angles one fits a little better by chance, so upright wins within this factor of the best. */
const UPRIGHT_FAVOUR = 1.2;
/** Readings this close in distance are as good as each other, like a 6 and a 9 turned over. */
const AS_GOOD = 3;
/** Characters within this angle (15°) stand the same way, and this share of them makes it the text's way. */
const SAME_ANGLE = 0.26;
const MAJORITY = 0.6;

/** Between -π and π. */
const wrap = (angle: number) => Math.atan2(Math.sin(angle), Math.cos(angle));
const byDigit = (a: Character, b: Character) => a.digit.distance - b.digit.distance;

function boxAngles({ coverage }: Glyph): number[] {
  const { angle } = minAreaBox(maskOf(coverage));
  return range(4).map((quarter) => wrap(angle + (quarter * Math.PI) / 2));
}

function refine(start: Character): Character {
  return [2, 4].reduce((best, divisor) => {
    const step = (2 * Math.PI) / SWEEP / divisor;
    const sides = [-step, step].map((turn) => classify(best.glyph, wrap(best.angle + turn)));
    return [best, ...sides].sort(byDigit)[0];
  }, start);
}

/** Turns over a digit that reads as well that way and is then nearer to `angle`. */
function facing(character: Character, angle: number): Character {
  const isAway = Math.abs(wrap(character.angle - angle)) > Math.PI / 2;
  if (!isAway || !'0689'.includes(character.digit.character)) return character;
  const over = classify(character.glyph, wrap(character.angle + Math.PI));
  return over.digit.distance < character.digit.distance + AS_GOOD
    ? { ...over, other: character.other }
    : character;
}

export function classifyTurned(glyph: Glyph): Character {
  const upright = classify(glyph);
  if (misfitOf(upright) === 0) return upright;
  const sweep = range(SWEEP - 1).map((step) => wrap((2 * Math.PI * (step + 1)) / SWEEP));
  const tries = [upright, ...[...boxAngles(glyph), ...sweep].map((angle) => classify(glyph, angle))];
  const [best] = tries.sort(byDigit).slice(0, REFINED).map(refine).sort(byDigit);
  const [other] = tries
    .map(({ other, angle }) => ({
      ...other,
      distance: other.distance + (angle === 0 ? 0 : TURNED_LETTER_HANDICAP),
    }))
    .sort((a, b) => a.distance - b.distance);
  const isUpright = upright.digit.distance < UPRIGHT_FAVOUR * best.digit.distance;
  return facing({ ...(isUpright ? upright : best), other }, 0);
}

/** Touching digits lie along the box around them. */
function splitTurned(whole: Character): Character[] {
  if (misfitOf(whole) < SURE_DISTANCE) return [whole];
  const misfit = (parts: Character[]) => mean(parts.map(({ digit }) => digit.distance));
  const splits = [0, ...boxAngles(whole.glyph)].flatMap((angle) => {
    const parts = splitTouching(whole, angle);
    return parts && misfit(parts) < SURE_DISTANCE ? [parts] : [];
  });
  return splits.sort((a, b) => misfit(a) - misfit(b))[0] ?? [whole];
}

/** The angle that most of the digits with a clear top share, if there is one. */
function sharedAngle(characters: Character[]): number | null {
  const angles = characters
    .filter(({ digit }) => digit.distance < SURE_DISTANCE && !'0689'.includes(digit.character))
    .map(({ angle }) => angle);
  const [most] = range(72)
    .map((step) => angles.filter((angle) => Math.abs(wrap(angle - (step * Math.PI) / 36)) < SAME_ANGLE))
    .sort((a, b) => b.length - a.length);
  if (most.length < Math.max(2, MAJORITY * angles.length)) return null;
  return Math.atan2(sum(most.map(Math.sin)), sum(most.map(Math.cos)));
}

function linesAt(characters: Character[], angle: number): PlacedCharacter[][] {
  const centre = ({ glyph }: Character) => project(rotation(-angle), centreOf(glyph.bounds));
  const square = (character: Character) =>
    rectAround(centre(character), sizeOf(character.glyph), sizeOf(character.glyph));
  return groupLines(characters, square).map(({ items }) =>
    items.map((character) => {
      const { width, height } = place(character).level;
      return { ...character, level: rectAround(centre(character), width, height) };
    }),
  );
}

/** Text that is turned as a whole is read in its own direction, and scattered digits in the image's. */
export function arrangeTurned(wholes: Character[]): PlacedCharacter[][] {
  const characters = wholes.flatMap(splitTurned);
  const asShown = linesAt(characters, 0);
  const angle = sharedAngle(characters);
  if (angle === null) return asShown;
  const asText = linesAt(
    characters.map((character) => facing(character, angle)),
    angle,
  );
  return asText.length <= asShown.length ? asText : asShown;
}
