/** Examples for the reader of printed labels: characters in boxes and lines of text, printed small and scanned badly. */
import type { Font } from 'fontkit';
import { clamp, range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { NOTHING, WINDOW_PX, windowsOf } from '../../src/digits/labels/label-network.js';
import { gaussianBlur } from '../../src/vision/blur.js';
import type { Point } from '../../src/vision/geometry.js';
import { chain, rotation, scaling, translation } from '../../src/vision/homography.js';
import { createImage, type GreyImage, WHITE } from '../../src/vision/image.js';
import { mapLevels } from '../../src/vision/levels.js';
import { resize } from '../../src/vision/resize.js';
import { warp } from '../../src/vision/warp.js';
import { typeset } from './typeset.js';

const DIGITS = '0123456789';
const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const SMALL = CAPITALS.toLowerCase();
const ACCENTED = 'áàâãäéèêíñóôõöúüçÁÉÓÖÚÜÇ';
const SIGNS = '+-.,:/()';
/** Letters about as often as European languages use them, with the rare ones raised. */
const LETTERS = `${SMALL}${SMALL}aaaeeeeiiooonnnrrsstttlldumc`;
/** Samples are drawn at twice the size of a window, and the fonts' capitals are kept at about that size. */
const [CANVAS_PX, MASTER_PX] = [2 * WINDOW_PX, 32];

/** One font: a picture of each character, centred, and its advance in heights of a capital. */
export type Face = Record<string, { picture: GreyImage; advance: number }>;

/** The middle of a character, its size and its angles. */
interface Stamping extends Point {
  height: number;
  stretch: number;
  slant: number;
  turn?: number;
  darkness?: number;
}

export async function loadFaces(fonts: Font[]): Promise<Face[]> {
  const characters = DIGITS + CAPITALS + SMALL + ACCENTED + SIGNS;
  const faces = [];
  for (const font of fonts) {
    const { image, centres } = await typeset(font, characters, MASTER_PX, { spacing: 1.5 });
    const { minY, maxY } = font.glyphsForString('8')[0].bbox;
    const entries = [...characters].map((character, index) => {
      const { x, y } = centres[index];
      const picture = warp(image, translation(x - MASTER_PX, y - MASTER_PX), 2 * MASTER_PX, 2 * MASTER_PX);
      return [
        character,
        { picture, advance: font.glyphsForString(character)[0].advanceWidth / (maxY - minY) },
      ];
    });
    faces.push(Object.fromEntries(entries));
  }
  return faces;
}

/** Some forms are set in italics throughout. */
const randomSlant = (random: Random) => (random.chance(0.1) ? random.between(0.1, 0.25) : 0);

function stamp(
  canvas: GreyImage,
  { picture }: Face[string],
  { x, y, height, stretch, slant, turn = 0, darkness = 1 }: Stamping,
) {
  const left = Math.max(0, Math.floor(x - height * stretch));
  const width = Math.min(canvas.width, Math.ceil(x + height * stretch)) - left;
  if (width <= 0) return;
  const step = MASTER_PX / height;
  const toMaster = [
    translation(left - x, -y),
    rotation(turn),
    [1, slant, 0, 0, 1, 0, 0, 0, 1],
    scaling(step / stretch, step),
    translation(MASTER_PX, MASTER_PX),
  ].reduce(chain);
  const { data } = warp(picture, toMaster, width, canvas.height);
  for (let row = 0, from = 0; row < canvas.height; row++) {
    for (let at = row * canvas.width + left, end = at + width; at < end; at++) {
      canvas.data[at] = Math.min(canvas.data[at], WHITE - darkness * (WHITE - data[from++]));
    }
  }
}

/** Inks the pixels for which `depthAt`, their distance inside the ink, is positive. */
function paint(canvas: GreyImage, darkness: number, depthAt: (x: number, y: number) => number) {
  for (let y = 0, at = 0; y < canvas.height; y++) {
    for (let x = 0; x < canvas.width; x++, at++) {
      const cover = depthAt(x, y) + 0.5;
      if (cover > 0) canvas.data[at] = Math.min(canvas.data[at], WHITE * (1 - darkness * Math.min(1, cover)));
    }
  }
}

const NOISE_COUNT = 1 << 16;
let noise: Float32Array | undefined;

/** The canvas as a scanner gives it when capitals, `capitalPx` high on the canvas, come out 6 to 24 pixels high. */
function scan(canvas: GreyImage, capitalPx: number, random: Random) {
  noise ??= new Float32Array(NOISE_COUNT).map(() => random.normal());
  const scale = Math.min(1, (6 * 4 ** random.next()) / capitalPx);
  const soft = gaussianBlur(canvas, random.between(0.3, 0.6 + 0.065 * capitalPx));
  const small = resize(soft, Math.round(scale * canvas.width), Math.round(scale * canvas.height));
  const isBlackAndWhite = scale * capitalPx > 10 && random.chance(0.15);
  const [gamma, contrast] = [2 ** random.between(-0.8, 0.8), random.between(50, 220)];
  const { data } = mapLevels(small, (grey) => 235 - contrast * (1 - grey / WHITE) ** gamma);
  const grain = random.between(0, 0.06) * contrast;
  const darkest = data.reduce((least, grey) => Math.min(least, grey));
  const level = 235 - random.between(0.25, 0.55) * Math.max(235 - darkest, 0.5 * contrast);
  for (let at = 0, from = random.integer(0, NOISE_COUNT); at < data.length; at++) {
    const grey = clamp(data[at] + grain * noise[from++ % NOISE_COUNT], 0, WHITE);
    data[at] = isBlackAndWhite ? (grey < level ? 0 : WHITE) : grey;
  }
  return resize({ ...small, data }, canvas.width / 2, canvas.height / 2);
}

/** A ring, an oval, a frame, a table's rules or a pair of brackets around a character that is `capitalPx` high. */
function drawOutline(canvas: GreyImage, centre: Point, capitalPx: number, isFilled: boolean, random: Random) {
  const kind = random.pick(['round', 'round', 'round', 'square', 'cell', 'brackets']);
  const least = kind === 'brackets' ? 0.3 * capitalPx : Math.max(0.58 * capitalPx, 0.3 * CANVAS_PX);
  const halfHeight = random.between(least, kind === 'brackets' ? 0.7 * capitalPx : 0.5 * CANVAS_PX);
  const aspect = random.chance(0.6) ? 1 : random.between(0.7, 1.8);
  const halfWidth = Math.max(
    0.52 * capitalPx,
    kind === 'brackets' ? random.between(0.6, 1.3) * capitalPx : aspect * halfHeight,
  );
  const [halfStroke, arm] = [random.between(0.5, 2.2), random.between(0.1, 0.6) * halfWidth];
  const pitchX = random.chance(0.5) ? 2 * halfWidth * random.between(1.05, 1.4) : Infinity;
  const pitchY = random.chance(0.4)
    ? 2 * Math.max(halfHeight, 0.6 * capitalPx) * random.between(1.05, 1.4)
    : Infinity;
  paint(canvas, isFilled ? 1 : random.between(0.5, 1), (x, y) => {
    const [farX, farY] = [Math.abs(x - centre.x), Math.abs(y - centre.y)];
    const dx = Math.min(farX, Math.abs(pitchX - farX));
    const dy = Math.min(farY, Math.abs(pitchY - farY));
    if (kind === 'cell' && !isFilled)
      return halfStroke - Math.min(Math.abs(farX - halfWidth), Math.abs(farY - halfHeight));
    const outside =
      kind === 'round'
        ? (Math.sqrt((dx / halfWidth) ** 2 + (dy / halfHeight) ** 2) - 1) * halfHeight
        : Math.max(dx - halfWidth, dy - halfHeight);
    if (isFilled) return halfStroke - outside;
    return kind === 'brackets' && dx < halfWidth - arm ? -1 : halfStroke - Math.abs(outside);
  });
}

const BOX_ALPHABETS = [
  DIGITS,
  DIGITS,
  DIGITS,
  CAPITALS,
  CAPITALS,
  CAPITALS,
  'ABCDE',
  'abcde',
  SMALL,
  `${NOTHING.repeat(8)}+-.,/`,
];

/** A picture of one box, and the character in it. */
export function printBox(face: Face, random: Random, label = random.pick([...random.pick(BOX_ALPHABETS)])) {
  const canvas = createImage(CANVAS_PX, CANVAS_PX, WHITE);
  const near = (point: Point, deviation: number) => ({
    x: random.normal(point.x, deviation),
    y: random.normal(point.y, deviation),
  });
  const centre = near({ x: CANVAS_PX / 2, y: CANVAS_PX / 2 }, 2.2);
  const height = random.between(0.28, 0.8) * CANVAS_PX;
  if (label !== NOTHING) {
    const style = {
      height,
      stretch: random.between(0.75, 1.2),
      slant: randomSlant(random),
      turn: random.normal(0, 0.03),
    };
    stamp(canvas, face[label], { ...near(centre, 1.2), ...style, darkness: random.between(0.5, 1) });
  }
  if (random.chance(0.8))
    drawOutline(canvas, centre, height, label === NOTHING && random.chance(0.35), random);
  return { image: scan(canvas, height, random), label };
}

function randomWord(random: Random) {
  const draw = (alphabet: string, most: number) =>
    range(random.integer(1, most))
      .map(() => random.pick([...alphabet]))
      .join('');
  const letters = draw(random.chance(0.2) ? LETTERS + ACCENTED.toLowerCase() : LETTERS, 7);
  const capitals = letters.toUpperCase();
  const word = random.pick([
    letters,
    capitals[0] + letters.slice(1),
    capitals[0] + letters.slice(1),
    capitals,
    capitals,
    draw(DIGITS, 3),
  ]);
  return random.chance(0.25) ? word + random.pick([...SIGNS]) : word;
}

const unaccented = (character: string) => character.normalize('NFD')[0];

/** A strip with one line of text, and where the middle of each character and each space lies on it. */
export function printLine(
  face: Face,
  random: Random,
  text = range(3)
    .map(() => randomWord(random))
    .join(' '),
) {
  const [height, stretch] = [random.between(23, 38), random.between(0.72, 1.15)];
  const slant = randomSlant(random);
  const tracking = random.chance(0.15) ? random.between(0, 0.2) : random.between(-0.04, 0.05);
  let end = 1.3 * CANVAS_PX;
  const placed = [...text].map((typed) => {
    const character = typed in face ? typed : unaccented(typed);
    const advance = character === ' ' ? random.between(0.33, 0.7) + tracking : face[character].advance;
    const width = (advance + tracking) * height * stretch;
    end += width;
    return { character, x: end - width / 2, width };
  });
  const canvas = createImage(2 * Math.ceil(end / 2 + 0.65 * CANVAS_PX), CANVAS_PX, WHITE);
  const y = random.normal(CANVAS_PX / 2, 2.5);
  for (const { character, x } of placed)
    if (character !== ' ') stamp(canvas, face[character], { x, y, height, stretch, slant });
  for (const side of [-1, 1]) {
    const ruleY = y + side * height * random.between(0.6, 1.1);
    const halfStroke = random.between(0.5, 2);
    if (random.chance(0.2)) paint(canvas, 1, (_, row) => halfStroke - Math.abs(row - ruleY));
    else if (random.chance(0.15)) {
      const otherY = y + side * height * random.between(1.3, 1.6);
      for (const { x } of placed)
        stamp(canvas, face[random.pick([...LETTERS])], { x, y: otherY, height, stretch, slant });
    }
  }
  const places = placed.map(({ character, x, width }) => ({
    label: unaccented(character),
    x: x / 2,
    width: width / 2,
  }));
  return { image: scan(canvas, height, random), places };
}

/** Reading looks every 2 pixels, so some window is always this near the middle of a character. */
const ON_CHARACTER_PX = 1.3;

/** A window on each character of a line, some anywhere between two characters, and one beyond either end. */
function lineExamples(face: Face, random: Random) {
  const { image, places } = printLine(face, random);
  const reachOf = ({ width }: { width: number }) => Math.max(ON_CHARACTER_PX, 0.16 * width);
  const looks = places.flatMap((place, index) => {
    const on = { label: place.label, x: place.x + random.between(-1, 1) * reachOf(place) };
    const next = places[index + 1];
    if (!next || random.chance(0.2)) return [on];
    const [from, to] = [place.x + reachOf(place) + 0.5, next.x - reachOf(next) - 0.5];
    return from < to ? [on, { label: NOTHING, x: random.between(from, to) }] : [on];
  });
  const [first, last] = [places[0], places[places.length - 1]];
  const beyond = (place: { x: number; width: number }, side: number) => ({
    label: ' ',
    x: place.x + side * (place.width / 2 + random.between(3, 16)),
  });
  looks.push(beyond(first, -1), beyond(last, 1));
  const lefts = looks.map(({ x }) => Math.round(x - WINDOW_PX / 2));
  return windowsOf(image, lefts, 'line').map((window, index) => ({ window, label: looks[index].label }));
}

/** A shuffled batch of fresh examples, of which about two in five are boxes. */
export function labelExamples(faces: Face[], random: Random) {
  const boxes = range(900).map(() => {
    const { image, label } = printBox(random.pick(faces), random);
    return { window: windowsOf(image, [0], 'box')[0], label };
  });
  return random.shuffled([...boxes, ...range(60).flatMap(() => lineExamples(random.pick(faces), random))]);
}
