/** Between the camera's frames, the reader's pictures and the file that is stored. It runs in the worker. */
import { SheetRefused } from '../../../base/errors.js';
import { clamp } from '../../../base/numbers.js';
import { toGrey } from '../../../browser/pixels.js';
import type { PageReading } from '../../../read/read-page.js';
import { boundsOf, grow, type Point, type Rect } from '../../../vision/geometry.js';
import type { GreyImage } from '../../../vision/image.js';
import { confirms, doubtsIn } from './capture/agreement.js';
import type { ExaminedFrame } from './capture/capture.js';

/** Some forms are found by the edge of the paper, so this share of the sheet's size is kept around it. */
const BORDER_SHARE = 0.05;
const JPEG = { type: 'image/jpeg', quality: 0.95 };

const canvas = new OffscreenCanvas(1, 1);

function contextOf(canvas: OffscreenCanvas): OffscreenCanvasRenderingContext2D {
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser cannot draw in a worker.');
  return context;
}

/** Closes the bitmap. */
export function pixelsOf(bitmap: ImageBitmap): ImageData {
  const { width, height } = bitmap;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = contextOf(canvas);
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}

function encode(pixels: ImageData, { x, y, width, height }: Rect, format: ImageEncodeOptions): Promise<Blob> {
  const piece = new OffscreenCanvas(width, height);
  contextOf(piece).putImageData(pixels, -x, -y);
  return piece.convertToBlob(format);
}

function areaAround(outline: Point[], frame: ImageData): Rect {
  const bounds = boundsOf(outline);
  const { x, y, width, height } = grow(bounds, BORDER_SHARE * Math.max(bounds.width, bounds.height));
  const [left, right] = [x, x + width].map((side) => clamp(Math.round(side), 0, frame.width));
  const [top, bottom] = [y, y + height].map((side) => clamp(Math.round(side), 0, frame.height));
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/**
 * The frame as a file. It is cut down to the sheet, which leaves out the room and any sheet that lies beside it. The
 * exam reads the file for itself, so unless the cut JPEG reads as the frames did, the frame is kept whole and lossless.
 */
export async function scanOf(
  pixels: ImageData,
  { sheet, outline }: ExaminedFrame,
  read: (frame: GreyImage) => Promise<PageReading>,
): Promise<Blob> {
  const whole = { x: 0, y: 0, width: pixels.width, height: pixels.height };
  if (!sheet || !outline) return encode(pixels, whole, JPEG);
  const cut = await encode(pixels, areaAround(outline, pixels), JPEG);
  try {
    const { reading } = await read(toGrey(pixelsOf(await createImageBitmap(cut))));
    if (confirms(sheet.reading, reading) && doubtsIn(reading) <= doubtsIn(sheet.reading)) return cut;
  } catch (error) {
    if (!(error instanceof SheetRefused)) throw error;
  }
  return encode(pixels, whole, { type: 'image/png' });
}
