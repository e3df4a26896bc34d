/**
 * The inner loops of the image methods, in AssemblyScript with WebAssembly SIMD. Arguments of type `usize` are
 * addresses. Loops run in whole vectors, so each may read and write up to 64 bytes past the end of a buffer.
 */
export { average, weighInputs, weightedSums } from './average';
export { gaussianBlur } from './blur';
export { addedInk, darkOffsets, surveyInk } from './box-ink';
export { cannyFollow, cannyList, cannyRidges, sobel } from './canny';
export { clearLabels, labelComponents } from './components';
export { autocorrelate, correlate } from './correlation';
export { finderRuns } from './finder-runs';
export { gramMatrix, localAffine } from './fitting';
export { flatPatch } from './flat-patch';
export { glyphFeatures } from './glyph-features';
export { harrisPeaks, harrisResponse } from './harris';
export { houghPeaks, houghVote } from './hough';
export { listVoters, voteAlong } from './ink-lines';
export { countInkWords } from './ink-words';
export { countBelowMean, countLevels, levelOfRank, mapBytes, subtractBytes } from './levels';
export { divideByPaper } from './lighting';
export { bestPair } from './line-pairs';
export { windowExtreme } from './morphology';
export { nearestTemplate, projectFeatures } from './nearest-template';
export { reduce } from './reduce';
export { sumEdges, sumResampled } from './signal';
export { warp } from './warp';
