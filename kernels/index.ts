/**
 * The inner loops of the image methods, in AssemblyScript with WebAssembly SIMD. Arguments of type `usize` are
 * addresses. Loops run in whole vectors, so each may read and write up to 64 bytes past the end of a buffer.
 */
export { average, weighInputs, weightedSums } from '../src/vision/average.as';
export { gaussianBlur } from '../src/vision/blur.as';
export { addedInk, darkOffsets, surveyInk } from '../src/read/fill/box-ink.as';
export { cannyFollow, cannyList, cannyRidges, sobel } from '../src/vision/canny.as';
export { clearLabels, labelComponents } from '../src/vision/components.as';
export { autocorrelate, correlate } from '../src/vision/correlation.as';
export { finderRuns } from '../src/codes/qr/finders.as';
export { gramMatrix, localAffine } from '../src/vision/fit-homography.as';
export { flatPatch } from '../src/vision/flat-patch.as';
export { glyphFeatures } from '../src/digits/features.as';
export { harrisPeaks, harrisResponse } from '../src/vision/harris.as';
export { houghPeaks, houghVote } from '../src/vision/hough.as';
export { listVoters, voteAlong } from '../src/handwriting/erase-line.as';
export { countInkWords } from '../src/handwriting/detector.as';
export { countBelowMean, countLevels, levelOfRank, mapBytes, subtractBytes } from '../src/vision/levels.as';
export { divideByPaper } from '../src/vision/lighting.as';
export { bestPair } from '../src/vision/line-families.as';
export { windowExtreme } from '../src/vision/grey-morphology.as';
export { nearestTemplate, projectFeatures } from '../src/digits/templates.as';
export { reduce } from '../src/vision/reduce.as';
export { sumEdges, sumResampled } from '../src/vision/resample.as';
export { warp } from '../src/vision/warp.as';
