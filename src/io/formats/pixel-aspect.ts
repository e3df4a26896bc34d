/** Reads the shape of a pixel from a file's header. sharp reports the horizontal resolution alone. */
import type { FileFormat } from './sniff.js';

const [X_RESOLUTION_TAG, Y_RESOLUTION_TAG] = [282, 283];
const TIFF_ENTRY_BYTES = 12;
const CLASSIC_TIFF = 42;

function tiffAspect(view: DataView): number {
  const little = view.getUint8(0) === 0x49;
  const [short, long] = [
    (at: number) => view.getUint16(at, little),
    (at: number) => view.getUint32(at, little),
  ];
  if (short(2) !== CLASSIC_TIFF) return 1;
  const directory = long(4);
  const resolution = (tag: number) => {
    for (let entry = 0, at = directory + 2; entry < short(directory); entry++, at += TIFF_ENTRY_BYTES) {
      if (short(at) === tag) return long(long(at + 8)) / long(long(at + 8) + 4);
    }
    return NaN;
  };
  return resolution(X_RESOLUTION_TAG) / resolution(Y_RESOLUTION_TAG);
}

function pngAspect(bytes: Buffer): number {
  for (let at = 8; ; at += 12 + bytes.readUInt32BE(at)) {
    const chunk = bytes.toString('latin1', at + 4, at + 8);
    if (chunk === 'IDAT') return 1;
    if (chunk === 'pHYs') return bytes.readUInt32BE(at + 8) / bytes.readUInt32BE(at + 12);
  }
}

function jpegAspect(bytes: Buffer): number {
  return bytes.toString('latin1', 6, 10) === 'JFIF' ? bytes.readUInt16BE(14) / bytes.readUInt16BE(16) : 1;
}

/** A stored pixel's height over its width; 1 where the file does not say, or says it wrongly. */
export function pixelAspect(bytes: Buffer, format: FileFormat): number {
  try {
    let aspect = 1;
    if (format === 'TIFF') aspect = tiffAspect(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    if (format === 'PNG') aspect = pngAspect(bytes);
    if (format === 'JPEG') aspect = jpegAspect(bytes);
    return aspect > 0 && Number.isFinite(aspect) ? aspect : 1;
  } catch (error) {
    if (error instanceof RangeError) return 1;
    throw error;
  }
}
