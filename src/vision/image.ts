/** One value a pixel, row after row. */
export interface Raster<Data> {
  readonly width: number;
  readonly height: number;
  readonly data: Data;
}

/** 0 is black and 255 white. Of a colour page it is the darkest channel, so that ink of any colour shows. */
export interface GreyImage extends Raster<Uint8Array> {
  /** Only on a page with colour: for each pixel, how much lighter its lightest channel is. */
  readonly chroma?: Uint8Array;
}

/** 1 is ink and 0 paper. */
export type Mask = Raster<Uint8Array>;

export type FloatImage = Raster<Float32Array>;

/** Three bytes a pixel: red, green, blue. */
export interface ColourImage extends Raster<Uint8Array> {
  readonly channels: 3;
}

export const WHITE = 255;

/** Small images share buffers of this size, as a buffer costs far more to make and collect than to fill. */
const SLAB_BYTES = 1 << 17;
const LARGEST_SHARED = SLAB_BYTES / 16;
let slab = new ArrayBuffer(SLAB_BYTES);
let slabEnd = 0;

function zeroBytes(count: number): Uint8Array {
  if (count > LARGEST_SHARED) return new Uint8Array(count);
  if (slabEnd + count > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabEnd = 0;
  }
  const bytes = new Uint8Array(slab, slabEnd, count);
  slabEnd += (bytes.length + 7) & ~7;
  return bytes;
}

export function createImage(width: number, height: number, fill = 0): GreyImage {
  const data = zeroBytes(width * height);
  return { width, height, data: fill === 0 ? data : data.fill(fill) };
}

/** A 32-bit zero for each pixel of an image. */
export function createLabels({ data }: Mask): Int32Array {
  const { buffer, byteOffset } = zeroBytes(4 * data.length);
  return new Int32Array(buffer, byteOffset, data.length);
}

export function createFloats(count: number): Float32Array {
  const { buffer, byteOffset } = zeroBytes(4 * count);
  return new Float32Array(buffer, byteOffset, count);
}
