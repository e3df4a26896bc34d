/**
 * What a glyph looks like whatever its size: how much of its outline faces each of eight ways, in each cell of a
 * 5×5 grid laid over it by its moments. The gradients are mapped into the grid, so a turned glyph is never
 * resampled.
 */
import { withKernels } from '../vision/kernels.js';
import type { Coverage } from './glyph.js';

/** The last feature is the aspect, which the grid hides. */
export const FEATURE_COUNT = 5 * 5 * 8 + 1;

const ASPECT_WEIGHT = 0.6;
/** Glyphs are brought between these sizes, so that an edge is about as sharp, and as cheap, in all. */
const SMALLEST_PX = 12;
const LARGEST_PX = 40;
const SCRATCH_BYTES = 1 << 14;

/** The features of a glyph that is turned by `angle`, as if it stood upright. They are written to `out`. */
export function featuresOf(
  coverage: Coverage,
  angle = 0,
  out = new Float32Array(FEATURE_COUNT),
): Float32Array {
  const { width, height } = coverage;
  const size = Math.max(width, height);
  return withKernels((work) => {
    const result = work.reserve(4 * FEATURE_COUNT);
    const aspect = work.run.glyphFeatures({
      coverage: work.put(coverage.data),
      width,
      height,
      zoom: Math.ceil(SMALLEST_PX / size),
      shrink: Math.ceil(size / LARGEST_PX),
      cos: Math.cos(angle),
      sin: Math.sin(angle),
      scratch: work.reserve(SCRATCH_BYTES),
      out: result,
    });
    out.set(work.view(Float32Array, result, FEATURE_COUNT));
    out[FEATURE_COUNT - 1] = ASPECT_WEIGHT * Math.log(aspect);
    return out;
  });
}
