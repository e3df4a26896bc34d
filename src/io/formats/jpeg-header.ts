/** Reads the header of a plain JPEG, as most scanners write. Asking sharp costs a tenth as much as decoding the page. */
import type { Metadata } from 'sharp';

/** What the decoders need to know of an image before they start. */
export type Header = Pick<
  Metadata,
  | 'width'
  | 'height'
  | 'autoOrient'
  | 'channels'
  | 'hasAlpha'
  | 'orientation'
  | 'density'
  | 'pages'
  | 'compression'
>;

const MARKER = { start: 0xffd8, jfif: 0xffe0, exif: 0xffe1, scan: 0xffda };
/** The frames of baseline, extended and progressive files. */
const FRAMES = [0xffc0, 0xffc1, 0xffc2];
/** Dots per inch for one dot per unit, by JFIF's code for the unit. Code 0 gives only the shape of a pixel. */
const DPI_PER_UNIT: Record<number, number | undefined> = { 1: 1, 2: 2.54 };
/** Both segments that are read hold all that is needed in this many bytes, counted from their marker. */
const SEGMENT_HEAD_BYTES = 14;

/** Null for another format, for a damaged header, and for a file with Exif data, which may turn the page. */
export function plainJpegHeader(bytes: Buffer): Header | null {
  if (bytes.length < 2 || bytes.readUInt16BE(0) !== MARKER.start) return null;
  let header: Header | null = null;
  let density: number | undefined;
  for (let at = 2; at + SEGMENT_HEAD_BYTES <= bytes.length; at += 2 + bytes.readUInt16BE(at + 2)) {
    const marker = bytes.readUInt16BE(at);
    if (marker === MARKER.scan) return header && { ...header, density };
    if (marker === MARKER.exif || bytes[at] !== 0xff || bytes[at + 1] === 0xff) return null;
    if (marker === MARKER.jfif && bytes.toString('latin1', at + 4, at + 9) === 'JFIF\0') {
      const perUnit = DPI_PER_UNIT[bytes[at + 11]];
      density = perUnit && Math.round(perUnit * bytes.readUInt16BE(at + 12));
    } else if (FRAMES.includes(marker)) {
      const size = { height: bytes.readUInt16BE(at + 5), width: bytes.readUInt16BE(at + 7) };
      const [bits, channels] = [bytes[at + 4], bytes[at + 9]];
      if (header || bits !== 8 || (channels !== 1 && channels !== 3) || size.width * size.height === 0)
        return null;
      header = { ...size, autoOrient: size, channels, hasAlpha: false };
    }
  }
  return null;
}
