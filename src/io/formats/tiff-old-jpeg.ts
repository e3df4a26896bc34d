/**
 * The JPEG of TIFF 6.0 (compression 6), which office copiers still write and sharp does not decode. Its pieces are
 * put together as a JPEG file. Writers keep the headers in one of three places: before the data that tag 513 points
 * to, at the start of the first strip, or as bare tables that tags 519 to 521 point to.
 */
import { range, sum } from '../../base/numbers.js';
import { finishPage } from './pixels.js';
import { readHeader, withPipeline } from './raster.js';
import { checkSize, damaged, type Decoded, type Wish } from './source.js';

/** One page's tags, and the file that they point into. */
export interface TiffPage {
  /** Empty if the page lacks the tag. A fraction is two numbers. */
  tagged(tag: number): number[];
  bytes(at: number, length: number): Buffer;
  fileSize: number;
}

const TAG = {
  width: 256,
  height: 257,
  compression: 259,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  rowsPerStrip: 278,
  stripLengths: 279,
  xResolution: 282,
  yResolution: 283,
  resolutionUnit: 296,
  tileOffsets: 324,
  tileLengths: 325,
  jpegOffset: 513,
  jpegLength: 514,
  restartInterval: 515,
  quantisers: 519,
  dcTables: 520,
  acTables: 521,
  subsampling: 530,
};
const [OLD_JPEG, CENTIMETRES] = [6, 3];
const [SOF, DHT, RST, SOI, EOI, SOS, DQT, DRI] = [0xc0, 0xc4, 0xd0, 0xd8, 0xd9, 0xda, 0xdb, 0xdd];

/** Degrees clockwise that set each unmirrored orientation upright. */
const TURNS: Record<number, number> = { 3: 180, 6: 90, 8: 270 };

const marker = (code: number) => Buffer.of(0xff, code);
const word = (value: number) => [value >> 8, value & 255];
const segment = (code: number, body: number[]) =>
  Buffer.from([0xff, code, ...word(body.length + 2), ...body]);
const beginsJpeg = (bytes: Buffer) => bytes[0] === 0xff && bytes[1] === SOI;

export const isOldJpeg = (page: TiffPage) => page.tagged(TAG.compression)[0] === OLD_JPEG;

/** The segments of a JPEG's start, up to its data or the end of `bytes`, by their markers. */
function segmentsOf(bytes: Buffer): { segments: [number, Buffer][]; end: number } {
  const segments: [number, Buffer][] = [];
  let end = 2;
  while (end + 4 <= bytes.length && bytes[end] === 0xff && segments.at(-1)?.[0] !== SOS) {
    const length = 2 + bytes.readUInt16BE(end + 2);
    segments.push([bytes[end + 1], bytes.subarray(end, end + length)]);
    end += length;
  }
  return { segments, end };
}

/** The segments as the tags give them. */
function segmentsFromTags({ tagged, bytes }: TiffPage): [number, Buffer][] {
  const [[width], [height], [samples = 1]] = [TAG.width, TAG.height, TAG.samples].map(tagged);
  const [across = 2, down = 2] = samples === 1 ? [1, 1] : tagged(TAG.subsampling);
  const tableOf = (tag: number, component: number) => Math.min(component, tagged(tag).length - 1);
  const huffman = (tag: number, kind: number) =>
    tagged(tag).map((at, id) => segment(DHT, [kind + id, ...bytes(at, 16 + sum([...bytes(at, 16)]))]));
  const frame = range(samples).flatMap((id) => [
    id + 1,
    id === 0 ? (across << 4) | down : 0x11,
    tableOf(TAG.quantisers, id),
  ]);
  const scan = range(samples).flatMap((id) => [
    id + 1,
    (tableOf(TAG.dcTables, id) << 4) | tableOf(TAG.acTables, id),
  ]);
  return [
    ...tagged(TAG.quantisers).map((at, id) => segment(DQT, [id, ...bytes(at, 64)])),
    ...huffman(TAG.dcTables, 0),
    ...huffman(TAG.acTables, 0x10),
    segment(SOF, [8, ...word(height), ...word(width), samples, ...frame]),
    segment(SOS, [samples, ...scan, 0, 63, 0]),
  ].map((part) => [part[1], part]);
}

/** Each strip is coded on its own, which a JPEG says with a restart interval: so many blocks of pixels. */
function restartInterval({ tagged }: TiffPage, frame: Buffer | undefined, strips: number): number {
  if (strips === 1 || !frame) return tagged(TAG.restartInterval)[0] ?? 0;
  const sampling = frame[9] === 1 ? 0x11 : frame[11];
  const blocksAcross = Math.ceil(tagged(TAG.width)[0] / (8 * (sampling >> 4)));
  return blocksAcross * Math.ceil(tagged(TAG.rowsPerStrip)[0] / (8 * (sampling & 15)));
}

function stripsOf({ tagged, bytes, fileSize }: TiffPage): Buffer[] {
  const places = [...tagged(TAG.stripOffsets), ...tagged(TAG.tileOffsets)];
  const lengths = [...tagged(TAG.stripLengths), ...tagged(TAG.tileLengths)];
  if (sum(lengths) > fileSize || places.length > lengths.length + 1)
    throw damaged('TIFF', 'its pixels cannot be found');
  return places.map((at, place) => bytes(at, lengths[place] || fileSize - at));
}

function assemble(page: TiffPage): Buffer {
  const [[at], [length]] = [TAG.jpegOffset, TAG.jpegLength].map(page.tagged);
  const stream = at ? page.bytes(at, Math.min(length || Infinity, page.fileSize - at)) : Buffer.alloc(0);
  if (beginsJpeg(stream) && stream.includes(marker(EOI), segmentsOf(stream).end)) return stream;
  const strips = stripsOf(page);
  if (strips.length === 1 && beginsJpeg(strips[0])) return strips[0];
  const head = [stream, strips[0]].find((bytes) => bytes && beginsJpeg(bytes));
  const given = head ? segmentsOf(head).segments : [];
  const segments = [
    ...given,
    ...segmentsFromTags(page).filter(([code]) => !given.some(([other]) => other === code)),
  ];
  const find = (wanted: number) => segments.find(([code]) => code === wanted)?.[1];
  if (head === strips[0]) strips[0] = head.subarray(segmentsOf(head).end);
  const restart = find(DRI) ? [] : [segment(DRI, word(restartInterval(page, find(SOF), strips.length)))];
  const data = strips.flatMap((strip, place) => {
    const isMarked = strip.at(-2) === 0xff && strip[strip.length - 1] >> 3 === RST >> 3;
    return isMarked || place === strips.length - 1 ? [strip] : [strip, marker(RST + (place % 8))];
  });
  const [tables, scan] = [false, true].map((isScan) =>
    segments.flatMap(([code, part]) => ((code === SOS) === isScan ? [part] : [])),
  );
  return Buffer.concat([marker(SOI), ...tables, ...restart, ...scan, ...data, marker(EOI)]);
}

export async function decodeOldJpeg(page: TiffPage, wish: Wish): Promise<Decoded> {
  const jpeg = assemble(page);
  const { width, height, channels } = await readHeader(jpeg);
  checkSize({ width, height });
  const perInch = page.tagged(TAG.resolutionUnit)[0] === CENTIMETRES ? 2.54 : 1;
  const [xDpi, yDpi] = [TAG.xResolution, TAG.yResolution]
    .map(page.tagged)
    .map(([above, below = 1]) => (perInch * above) / below);
  const turn = TURNS[page.tagged(TAG.orientation)[0]] ?? 0;
  const shape =
    turn % 180 === 0
      ? { width, height, channels, aspect: xDpi / yDpi || 1, dpi: xDpi || undefined }
      : { width: height, height: width, channels, aspect: yDpi / xDpi || 1, dpi: yDpi || undefined };
  return withPipeline(jpeg, 0, (pipeline) =>
    finishPage(turn ? pipeline.rotate(turn) : pipeline, shape, wish),
  );
}
