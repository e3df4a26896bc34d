/** One value a pixel, row after row. */
export interface Raster<Data> {
  readonly width: number;
  readonly height: number;
  readonly data: Data;
}

/** 0 is black and 255 white. */
export type GreyImage = Raster<Uint8Array>;

/** 1 is ink and 0 paper. */
export type Mask = Raster<Uint8Array>;

export type FloatImage = Raster<Float32Array>;

/** Three bytes a pixel: red, green, blue. */
export interface ColourImage extends Raster<Uint8Array> {
  readonly channels: 3;
}

export const WHITE = 255;

export function createImage(width: number, height: number, fill = 0): GreyImage {
  const data = new Uint8Array(width * height);
  return { width, height, data: fill === 0 ? data : data.fill(fill) };
}
