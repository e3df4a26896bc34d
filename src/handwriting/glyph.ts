/** Brings a character to the size, place and darkness at which the networks see it. */
import { chain, type Homography, IDENTITY, translation } from '../vision/homography.js';
import type { GreyImage } from '../vision/image.js';
import { withKernels } from '../vision/kernels.js';
import { padded } from '../vision/overlay.js';
import { warp } from '../vision/warp.js';
import type { Piece } from './pieces.js';

export const GLYPH_PX = 29;
export const MEASURE_COUNT = 6;

export interface Glyph {
  /** A square of `GLYPH_PX`, from 0 for paper to about 1 for the core of a stroke. */
  pixels: Float32Array;
  /** What the square has lost, each about -1 to 1: the width, height, place across and down, darkness and area. */
  measures: number[];
}

/** The square spans this many standard deviations of the ink along its longer side. */
const SPAN_DEVIATIONS = 4.3;
/** It spans at least this many pixels, so that a point stays small. */
const LEAST_SPAN_PX = 14;
/** The shorter side is stretched to this power of its share of the longer, so that a 1 stays thin and a 0 opens up. */
const ASPECT_POWER = 0.45;
/** The spread of an ordinary character, and the distance from the origin that counts as 1 among the measures. */
const [USUAL_SPREAD_PX, FAR_PX] = [5, 10];
/** The ink gets this much paper around it, so that sampling does not cut its outermost strokes. */
const BORDER_PX = 2;

/** The centre and spread of the ink (Casey, 1970), and the darkness of its strokes. */
function momentsOf({ ink }: Piece) {
  const [mass, squares, sumX, sumY, sumXX, sumYY] = withKernels((work) => {
    const out = work.reserve(8 * 6);
    work.run.inkMoments({ ink: work.source(ink), width: ink.width, height: ink.height, out });
    return work.copyDoubles(out, 6);
  });
  const x = sumX / mass;
  const y = sumY / mass;
  const spreadX = Math.sqrt(sumXX / mass - x * x + 1);
  const spreadY = Math.sqrt(sumYY / mass - y * y + 1);
  return { x: x + 0.5, y: y + 0.5, spreadX, spreadY, mass, darkness: squares / mass };
}

/** The square root lifts the light parts of a stroke. */
function pixelsOf({ data }: GreyImage, darkness: number): Float32Array {
  return withKernels((work) => {
    const out = work.reserve(4 * data.length);
    work.run.rootShares({ bytes: work.put(data), length: data.length, full: darkness, out });
    return work.copy(out, data.length);
  });
}

/**
 * The piece's place is measured from the origin of its bounds, which should be where a character is expected.
 * Training passes a `distortion`, in the square's pixels and about its centre.
 */
export function glyphOf(piece: Piece, distortion: Homography = IDENTITY): Glyph {
  const { x, y, spreadX, spreadY, mass, darkness } = momentsOf(piece);
  const longer = Math.max(spreadX, spreadY);
  const span = Math.max(LEAST_SPAN_PX, SPAN_DEVIATIONS * longer);
  const [stepX, stepY] = [spreadX, spreadY].map(
    (spread) => (span * (spread / longer) ** ASPECT_POWER) / GLYPH_PX,
  );
  const centred = chain(translation(-GLYPH_PX / 2, -GLYPH_PX / 2), distortion);
  const toInk = chain(centred, [stepX, 0, x + BORDER_PX, 0, stepY, y + BORDER_PX, 0, 0, 1]);
  const pixels = pixelsOf(warp(padded(piece.ink, BORDER_PX), toInk, GLYPH_PX, GLYPH_PX, 0), darkness);
  const measures = [
    Math.log(spreadX / USUAL_SPREAD_PX),
    Math.log(spreadY / USUAL_SPREAD_PX),
    (piece.bounds.x + x) / FAR_PX,
    (piece.bounds.y + y) / FAR_PX,
    Math.log(darkness / 100),
    Math.log(mass / darkness / 100),
  ];
  return { pixels, measures };
}
