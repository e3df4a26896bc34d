/** PBM, PGM and PPM, as text (P1 to P3) and as bytes (P4 to P6). */
import { WHITE } from '../../vision/image.js';
import { finishPage, rawPipeline } from './pixels.js';
import { checkSize, damaged, type Decoded, type PageSource, type Size } from './source.js';

const [LINE_FEED, RETURN, SPACE, HASH, ZERO] = [...'\n\r #0'].map((character) => character.charCodeAt(0));
const LARGEST_SAMPLE = 65_535;

const broken = (detail: string) => damaged('PBM, PGM or PPM', detail);

/** Reads decimal numbers, skipping white space and comments. */
class NumberReader {
  /** Past the two bytes that name the format. */
  at = 2;

  constructor(readonly bytes: Buffer) {}

  next(maxDigits = 10): number {
    const { bytes } = this;
    for (let comment = false; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte === HASH) comment = true;
      else if (byte === LINE_FEED || byte === RETURN) comment = false;
      else if (!comment && byte > SPACE) break;
    }
    const start = this.at;
    let value = 0;
    while (this.at - start < maxDigits && bytes[this.at] >= ZERO && bytes[this.at] <= ZERO + 9) {
      value = 10 * value + bytes[this.at++] - ZERO;
    }
    if (this.at === start) throw broken('a number is missing');
    return value;
  }

  /** The samples of a binary file, which follow the header's one closing byte, or its CRLF. */
  body(length: number): Buffer {
    const afterCrlf = this.bytes[this.at] === RETURN && this.bytes.length === this.at + 2 + length;
    const start = this.at + (afterCrlf ? 2 : 1);
    if (start + length > this.bytes.length) throw broken('pixels are missing');
    return this.bytes.subarray(start, start + length);
  }
}

/** Gives the sample at each place in turn. In a bitmap 1 is black, which is turned round here. */
function sampler(
  kind: number,
  reader: NumberReader,
  { width, height }: Size,
  count: number,
  largest: number,
) {
  if (kind <= 3 && count > reader.bytes.length) throw broken('pixels are missing');
  if (kind === 1) return () => 1 - reader.next(1);
  if (kind <= 3) return () => reader.next();
  if (kind === 4) {
    const stride = Math.ceil(width / 8);
    const bits = reader.body(stride * height);
    return (at: number) =>
      (~bits[Math.floor(at / width) * stride + ((at % width) >> 3)] >> (7 - ((at % width) & 7))) & 1;
  }
  const body = reader.body(largest > WHITE ? 2 * count : count);
  return largest > WHITE ? (at: number) => body.readUInt16BE(2 * at) : (at: number) => body[at];
}

/** One byte a pixel, or three from a PPM. */
function decodePnm(bytes: Buffer): Decoded {
  const kind = bytes[1] - ZERO;
  const reader = new NumberReader(bytes);
  const size = { width: reader.next(), height: reader.next() };
  const largest = kind % 3 === 1 ? 1 : reader.next();
  if (size.width * size.height * largest === 0 || largest > LARGEST_SAMPLE)
    throw broken('its header is wrong');
  checkSize(size);
  const count = size.width * size.height * (kind % 3 === 0 ? 3 : 1);
  if (kind >= 5 && largest === WHITE) return { ...size, data: reader.body(count) };
  const sampleAt = sampler(kind, reader, size, count, largest);
  const data = new Uint8Array(count);
  for (let at = 0; at < count; at++) {
    const sample = sampleAt(at);
    if (sample < 0 || sample > largest) throw broken('a pixel is out of range');
    data[at] = (sample * WHITE) / largest + 0.5;
  }
  return { ...size, data };
}

export function openPnm(bytes: Buffer): PageSource {
  const image = decodePnm(bytes);
  return { pageCount: 1, decode: (_page, wish) => finishPage(rawPipeline(image), image, wish) };
}
