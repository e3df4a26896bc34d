/** Exact templates for characters of 3×5 pixels, which are too coarse to have an outline. */
import { range } from '../base/numbers.js';
import { type Coverage, INKED } from './glyph.js';

const ROWS = 5;

/** Each shape is its five rows from the top, an octal digit a row: 7 is `###`, 5 is `#.#`, 1 is `..#`. */
const SHAPES: Record<string, string> = {
  0: '75557 25552 35556',
  1: '26227 22227 62227 26222 62222 13111 31111',
  2: '71747 61247 71247 61347 61747 25127',
  3: '71717 71317 61216 61616 71216',
  4: '55711 45711 13571 55311 45571',
  5: '74717 74616 74716',
  6: '74757 34757 44757 34652 34752 24652',
  7: '71111 71222 71244 71122 71224',
  8: '75757 25252 75257 35756',
  9: '75717 75711 75716 25316 25312 25712',
  A: '25755 75755',
  B: '65656 65756 65757',
  C: '74447 34443 25452',
  D: '65556',
  E: '74747 74647',
  F: '74744 74644',
  G: '74557 34553 34753',
  H: '55755',
  I: '72227',
  J: '11157 11152 71157 71152',
  K: '55655 56465 56655',
  L: '44447',
  M: '57755 57555',
  N: '57775 75555 65555',
  P: '75744 65644',
  Q: '75571 25573 25563',
  R: '65655 75655 75765',
  S: '34216 34716',
  T: '72222',
  U: '55557 55553',
  V: '55552 55522',
  W: '55775 55575',
  X: '55255',
  Y: '55222 55722',
};

/** The digits that pixel fonts also print for a letter. */
const TWINS: Record<string, string> = { 22227: 'l', 62227: 'l', 11111: 'l', 75557: 'o', 25552: 'o' };

const CHARACTERS = new Map([
  ...Object.entries(SHAPES).flatMap(([character, shapes]) =>
    shapes.split(' ').map((shape) => [shape, character] as const),
  ),
  ['11111', '1'],
]);

/** The rows of a glyph that is five square cells high and at most three wide, each wholly ink or wholly paper. */
function shapeOf({ width, height, data }: Coverage): string | null {
  const cellPx = height / ROWS;
  if (!Number.isInteger(cellPx) || width % cellPx !== 0 || width > 3 * cellPx) return null;
  const isInk = (x: number, y: number) => data[y * width + x] >= INKED;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      if (isInk(x, y) !== isInk(x - (x % cellPx), y - (y % cellPx))) return null;
  }
  const bitsOf = (row: number) =>
    range(width / cellPx).reduce(
      (bits, column) => 2 * bits + Number(isInk(column * cellPx, row * cellPx)),
      0,
    );
  return range(ROWS).map(bitsOf).join('');
}

/** The character that a glyph is exactly, at any whole magnification, and the letter that looks the same. */
export function matchPixelFont(coverage: Coverage): { character: string; twin?: string } | null {
  const shape = shapeOf(coverage) ?? '';
  const character = CHARACTERS.get(shape);
  return character === undefined ? null : { character, twin: TWINS[shape] };
}
