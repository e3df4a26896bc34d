/** What is left of an image once the sheets that were found on it are wiped off, if it may hold another. */
import { clamp } from '../../base/numbers.js';
import type { Layout } from '../../layout/layout.js';
import { chromaOf } from '../../vision/colour.js';
import { boundsOf, cornersOf, grow, type Point, type Rect, turn, unionOf } from '../../vision/geometry.js';
import { closing } from '../../vision/grey-morphology.js';
import { type Homography, project, scaling } from '../../vision/homography.js';
import { createImage, type GreyImage } from '../../vision/image.js';
import { reduce } from '../../vision/reduce.js';
import { gridOf, pageRectOf } from './grid.js';

/** Sheets may overlap by their bare edges, so this share of each side of a page is not counted as its own. */
const EDGE_SHARE = 0.03;
/** Another sheet needs at least this share of the area of those that were found. */
const LEAST_ROOM = 0.6;
/** Print is counted on a copy with about this long a side, on which it is narrower than twice this radius. */
const [WORKING_SIDE_PX, PRINT_RADIUS_PX] = [900, 6];
/** Print is darker than this share of the paper around it. Paper is brighter than the second share of a sheet's own. */
const [PRINT_LEVEL, PAPER_LEVEL] = [0.85, 0.55];
/** Another sheet has at least this share of the print of those that were found. A blank one has about half. */
const LEAST_PRINT_SHARE = 0.2;
/** The piece that is cut out has this share of its size as a border, to take in the paper's edge. */
const BORDER_SHARE = 0.08;

/** The corners, clockwise in pixels, of the part of an image that belongs to one sheet. */
export function outlineOfSheet(layout: Layout, mapping: Homography): Point[] {
  const page = pageRectOf(layout);
  const inner = grow(page, -EDGE_SHARE * page.width, -EDGE_SHARE * page.height);
  return cornersOf(unionOf([inner, gridOf(layout).bounds])).map((corner) => project(mapping, corner));
}

function areaOf([a, b, c, d]: Point[]): number {
  return (turn(a, b, c) + turn(a, c, d)) / 2;
}

/** Sets every pixel inside a convex outline. */
function fillOutline({ width, height, data }: GreyImage, outline: Point[], value: number): void {
  for (let y = 0; y < height; y++) {
    const crossings = outline.flatMap((from, at) => {
      const to = outline[(at + 1) % outline.length];
      return from.y <= y === to.y <= y ? [] : [from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y)];
    });
    const [left, right] = [Math.min(...crossings), Math.max(...crossings)].map((x) =>
      clamp(Math.round(x), 0, width),
    );
    data.fill(value, y * width + left, y * width + right);
  }
}

/** Where the print outside the outlines lies, and the grey of the paper inside them. Null if there is too little. */
function printBeside(image: GreyImage, outlines: Point[][]): { bounds: Rect; paperGrey: number } | null {
  const factor = clamp(
    Math.round(Math.max(image.width, image.height) / WORKING_SIDE_PX),
    1,
    Math.min(image.width, image.height),
  );
  const { width, height, data } = reduce(image, factor);
  const paper = closing({ width, height, data }, PRINT_RADIUS_PX).data;
  const taken = createImage(width, height);
  for (const outline of outlines)
    fillOutline(
      taken,
      outline.map((at) => project(scaling(1 / factor), at)),
      1,
    );
  let [ownArea, ownPaper, ownPrint] = [0, 0, 0];
  for (let at = 0; at < data.length; at++) {
    if (!taken.data[at]) continue;
    ownArea++;
    ownPaper += paper[at];
    if (data[at] < PRINT_LEVEL * paper[at]) ownPrint++;
  }
  const paperGrey = ownPaper / ownArea;
  const print: Point[] = [];
  for (let at = 0; at < data.length; at++) {
    if (taken.data[at] || data[at] >= PRINT_LEVEL * paper[at] || paper[at] < PAPER_LEVEL * paperGrey)
      continue;
    print.push({ x: factor * (at % width), y: factor * Math.floor(at / width) });
  }
  return print.length > (LEAST_PRINT_SHARE * ownPrint) / outlines.length
    ? { bounds: boundsOf(print), paperGrey }
    : null;
}

function cropped({ width: stride, data }: GreyImage, { x, y, width, height }: Rect): GreyImage {
  const piece = createImage(width, height);
  for (let row = 0; row < height; row++) {
    const start = (y + row) * stride + x;
    piece.data.set(data.subarray(start, start + width), row * width);
  }
  return piece;
}

/** The piece of the image that has print on it beside these sheets, with them wiped off, and where its corner lies. */
export function restOfImage(
  image: GreyImage,
  outlines: Point[][],
): { image: GreyImage; corner: Point } | null {
  const covered = outlines.reduce((total, outline) => total + areaOf(outline), 0);
  if (covered + LEAST_ROOM * (covered / outlines.length) > image.width * image.height) return null;
  const beside = printBeside(image, outlines);
  if (!beside) return null;
  const { x, y, width, height } = grow(
    beside.bounds,
    1 + BORDER_SHARE * Math.max(beside.bounds.width, beside.bounds.height),
  );
  const [left, right] = [x, x + width].map((side) => clamp(Math.round(side), 0, image.width));
  const [top, bottom] = [y, y + height].map((side) => clamp(Math.round(side), 0, image.height));
  const wiped = (whole: GreyImage, value: number) => {
    const piece = cropped(whole, { x: left, y: top, width: right - left, height: bottom - top });
    for (const outline of outlines)
      fillOutline(
        piece,
        outline.map((at) => ({ x: at.x - left, y: at.y - top })),
        value,
      );
    return piece;
  };
  const chroma = chromaOf(image);
  const piece = { ...wiped(image, beside.paperGrey), ...(chroma && { chroma: wiped(chroma, 0).data }) };
  return { image: piece, corner: { x: left, y: top } };
}
