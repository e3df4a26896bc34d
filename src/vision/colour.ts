/**
 * From a colour page to the grey one that is read. Plain grey loses yellow highlighter and most of pink print, so each
 * pixel takes its darkest channel instead, in which ink of any colour is dark.
 */
import { median, range } from '../base/numbers.js';
import { createImage, type GreyImage, type Raster } from './image.js';
import { withKernels } from './kernels.js';

/** The paper's colour is sampled on a grid of this many points each way, over this share of the picture's sides. */
const [SAMPLES_ACROSS, MIDDLE_SHARE] = [32, 0.7];
/** Paper is taken to be the samples between these ranks of brightness: lighter than print and desk, darker than glare. */
const PAPER_RANKS = [0.7, 0.95];
/** A channel that the paper or the lamp all but lacks is mostly noise, and is amplified no more than this. */
const MOST_GAIN = 3;
/** A page has colour if this share of its pixels have more chroma than this. The fringes of black print have less. */
const [COLOURED_SHARE, VIVID_CHROMA] = [0.001, 32];
/** So many pixels are converted at a time, which keeps the kernels' memory small. */
const STRIP_PIXELS = 1 << 16;

/** What each channel is multiplied by to make the paper grey, whatever its tint and the colour of the light. */
function whiteBalance({ width, height, data }: Raster<Uint8Array>): number[] {
  const along = (side: number, step: number) =>
    Math.floor(side * (0.5 + MIDDLE_SHARE * ((step + 0.5) / SAMPLES_ACROSS - 0.5)));
  const brightness = (at: number) => data[at] + data[at + 1] + data[at + 2];
  const samples = range(SAMPLES_ACROSS ** 2)
    .map(
      (i) => 3 * (along(height, Math.floor(i / SAMPLES_ACROSS)) * width + along(width, i % SAMPLES_ACROSS)),
    )
    .sort((a, b) => brightness(a) - brightness(b));
  const paper = samples.slice(...PAPER_RANKS.map((rank) => rank * samples.length));
  const levels = range(3).map((channel) => 1 + median(paper.map((at) => data[at + channel])));
  return levels.map((level) => Math.min(MOST_GAIN, Math.max(...levels) / level));
}

/** The darkest channel of red, green and blue pixels after white balance. A page with colour on it keeps its `chroma`. */
export function inkGrey(colour: Raster<Uint8Array>): GreyImage {
  const { width, height } = colour;
  const [redGain, greenGain, blueGain] = whiteBalance(colour).map((gain) => Math.round(256 * gain));
  const [data, chroma] = [createImage(width, height).data, createImage(width, height).data];
  let vividCount = 0;
  for (let start = 0; start < data.length; start += STRIP_PIXELS) {
    const count = Math.min(STRIP_PIXELS, data.length - start);
    withKernels((work) => {
      const pixels = work.put(colour.data.subarray(3 * start, 3 * (start + count)));
      const out = { darkest: work.reserve(count), chroma: work.reserve(count) };
      const gains = { redGain, greenGain, blueGain };
      vividCount += work.run.splitColour({ pixels, count, ...gains, vivid: VIVID_CHROMA, ...out });
      data.set(work.view(Uint8Array, out.darkest, count), start);
      chroma.set(work.view(Uint8Array, out.chroma, count), start);
    });
  }
  return vividCount > COLOURED_SHARE * data.length
    ? { width, height, data, chroma }
    : { width, height, data };
}

/** An image's chroma as a picture of its own, or null if it has none. A copy of another size has lost it. */
export function chromaOf({ width, height, data, chroma }: GreyImage): GreyImage | null {
  return chroma?.length === data.length ? { width, height, data: chroma } : null;
}

/**
 * The page with its coloured ink faded by `share`. At 1 that is the lightest channel, as a drop-out scanner sees it:
 * red, pink, green or blue print is gone, and pencil and black ink stay. A page with no colour is returned as it is.
 */
export function withColourFaded(image: GreyImage, share = 1): GreyImage {
  const chroma = chromaOf(image);
  if (!chroma) return image;
  return withKernels((work) => {
    const levels = work.put(image.data);
    const count = image.data.length;
    work.run.addChroma({ levels, chroma: work.put(chroma.data), count, share: Math.round(256 * share) });
    return work.image(levels, image.width, image.height);
  });
}
