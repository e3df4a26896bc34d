/** Far above any real form, and low enough that a slip of the keyboard cannot exhaust memory. */
export const LIMITS = {
  blocks: 2000,
  groups: 1000,
  labels: 100,
  boxes: 20_000,
  question: 9999,
  length: 1e6,
  pictureSide: 1000,
  blankSide: 4000,
  cells: 100,
  parts: 999,
};
