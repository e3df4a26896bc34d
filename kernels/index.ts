/**
 * The inner loops of `src/vision`, in AssemblyScript with WebAssembly SIMD. Arguments of type `usize` are
 * addresses. Loops run in whole vectors, so each may read and write up to 64 bytes past the end of a buffer.
 */
export { average, weightedSums } from './average';
export { gaussianBlur } from './blur';
export { cannyFollow, cannyList, cannyRidges, sobel } from './canny';
export { autocorrelate, correlate } from './correlation';
export { finderRuns } from './finder-runs';
export { gramMatrix, localSums, weightNearLine } from './fitting';
export { glyphFeatures } from './glyph-features';
export { harrisPeaks, harrisResponse } from './harris';
export { houghPeaks, houghVote, voteAlong } from './hough';
export { divideByPaper, levelRange } from './lighting';
export { windowExtreme } from './morphology';
export { nearestTemplate, projectFeatures } from './nearest-template';
export { reduce } from './reduce';
export { addResampled, sumEdges } from './signal';
export { warp } from './warp';
