/** The scale at which cells are looked at. */

export interface CellSize {
  width: number;
  height: number;
}

/** The geometric mean of a cell's sides, in pixels. A cell of 6 × 8 mm is then seen at about 130 dpi. */
const CELL_PX = 36;
/** How far a frame may lie from where the layout puts it: a fifth of a cell. */
export const SHIFT_PX = 7;
/** How far writing is followed beyond the frame. */
export const OVERRUN_PX = 13;
/** A frame reaches this far into its cell. Further in, what the cells share is writing, such as a run of zeros. */
export const FRAME_REACH_PX = 4;
/** The picture of a cell reaches this far beyond it on every side. */
export const SURROUND_PX = SHIFT_PX + OVERRUN_PX;

/** The size in pixels of a cell of this shape. */
export function cellSizePx({ width, height }: CellSize): CellSize {
  const scale = CELL_PX / Math.sqrt(width * height);
  return { width: Math.round(scale * width), height: Math.round(scale * height) };
}
