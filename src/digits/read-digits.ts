/** The digit engine from end to end: an image in, its digits out, line by line. */
import { median, roundTo } from '../base/numbers.js';
import type { ColourImage, GreyImage } from '../vision/image.js';
import { NO_RECORDER, type Recorder } from '../vision/picture.js';
import { classify, digitOf, misfitOf, type PlacedCharacter } from './classify.js';
import { keepDigits } from './context.js';
import { sizeOf } from './glyph.js';
import { findInk, type Threshold } from './ink.js';
import { MERGE_RULES, type MergeStrategy } from './merge-strategies.js';
import { mergePieces } from './merge.js';
import { withoutNoise } from './noise.js';
import { digitShapes, inkPicture, linesPicture } from './pictures.js';
import type { FoundDigit } from './found-digit.js';
import { findPieces, separateColours } from './pieces.js';
import { UNKNOWN } from './repair.js';
import { confidenceAt, SURE_DISTANCE } from './templates.js';
import { arrangeTurned, classifyTurned } from './turned.js';
import { arrangeUpright } from './upright.js';

export interface DigitOptions {
  /** `local` if left out. */
  threshold?: Threshold;
  /** 8 if left out. */
  connectivity?: 4 | 8;
  /** How the pieces of broken glyphs are joined; `learned` if left out. */
  merge?: MergeStrategy;
  /** Whether each digit may be turned by any angle. */
  rotated?: boolean;
  /** Whether look-alikes of l and o are dropped from words with letters. */
  digitsOnly?: boolean;
  recorder?: Recorder;
}

export interface DigitReading {
  /** The digits of each line of text that has any, from the top. */
  lines: string[];
  /** In reading order. */
  digits: FoundDigit[];
}

/** No font is legible below this. */
const SMALLEST_PX = 5;
/** A glyph that fits no template well is dirt or a frame if it is this many times smaller or larger than the text. */
const SIZE_RATIO = 2.2;

function withoutClutter(lines: PlacedCharacter[][]): PlacedCharacter[][] {
  const isSure = (character: PlacedCharacter) => misfitOf(character) < SURE_DISTANCE;
  const sure = lines.flat().filter(isSure);
  const largestPx = sure.reduce((most, { level }) => Math.max(most, level.height), 0);
  const textPx = median(sure.map(({ level }) => level.height).filter((height) => height > largestPx / 4));
  const isClutter = (character: PlacedCharacter) => {
    const { height } = character.level;
    if (height < SMALLEST_PX) return true;
    const isOdd = height < textPx / SIZE_RATIO || sizeOf(character.glyph) > textPx * SIZE_RATIO ** 2;
    return isOdd && character.digit.distance > SURE_DISTANCE / 2;
  };
  return lines
    .map((line) => line.filter((character) => !isClutter(character)))
    .filter((line) => line.length > 0);
}

function describe(character: PlacedCharacter, line: number): FoundDigit {
  const digit = digitOf(character);
  const confidence = digit === UNKNOWN ? 0 : roundTo(confidenceAt(character.digit.distance), 3);
  return {
    digit,
    line,
    box: character.glyph.bounds,
    angle: roundTo((character.angle * 180) / Math.PI, 1),
    confidence,
  };
}

function readLines(lines: PlacedCharacter[][], digitsOnly: boolean): DigitReading {
  const found = withoutClutter(lines)
    .map((line) => keepDigits(line, digitsOnly))
    .filter((line) => line.length > 0)
    .map((line, index) => line.map((character) => describe(character, index)));
  return { lines: found.map((line) => line.map(({ digit }) => digit).join('')), digits: found.flat() };
}

/** Finds the printed digits in an image, and leaves out its letters. */
export function readDigits(image: GreyImage | ColourImage, options: DigitOptions = {}): DigitReading {
  const { threshold = 'local', connectivity = 8, merge = 'learned', recorder = NO_RECORDER } = options;
  const [identify, arrange] = options.rotated ? [classifyTurned, arrangeTurned] : [classify, arrangeUpright];
  const ink = recorder.stage('Background removed', () => findInk(image, threshold), inkPicture);
  const pieces = recorder.stage(
    'Connected components',
    () => {
      const connected = withoutNoise(findPieces(ink, connectivity), identify);
      return 'channels' in image ? separateColours(connected, image, identify) : connected;
    },
    (glyphs) => inkPicture(ink, glyphs),
  );
  const characters = recorder.stage(
    'Merged pieces',
    () => mergePieces(pieces, MERGE_RULES[merge], identify),
    (merged) =>
      inkPicture(
        ink,
        merged.map(({ glyph }) => glyph),
      ),
  );
  const lines = recorder.stage(
    'Lines and touching digits',
    () => arrange(characters),
    (arranged) => linesPicture(ink, arranged),
  );
  return recorder.stage(
    'Digits',
    () => readLines(lines, options.digitsOnly ?? false),
    ({ digits }) => ({ image, shapes: digitShapes(digits) }),
  );
}
