/**
 * Cuts one page out of a TIFF as a file of its own. Given the whole stack, sharp would need all of it in memory,
 * walk every page to find each one, and take a file that is cut short for a shorter stack.
 */
import { range, sum } from '../../base/numbers.js';
import { openRaster, readHeader } from './raster.js';
import type { ScanFile } from './scan-file.js';
import { checkPageCount, damaged, decoding, type PageSource } from './source.js';
import { decodeOldJpeg, isOldJpeg, type TiffPage } from './tiff-old-jpeg.js';

const [HEADER_BYTES, ENTRY_BYTES, INLINE_BYTES] = [8, 12, 4];

/** The bytes of one value, by the number of its type. */
const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];
const [SHORT, LONG, RATIONAL] = [3, 4, 5];

/** The tags that give the places and the lengths of the pixels: in strips, or in tiles. */
const CHUNK_TAGS = [
  [273, 279],
  [324, 325],
];

/** SubIFDs, EXIF and GPS: they point to other directories, which hold nothing of the page. */
const POINTER_TAGS = [330, 34665, 34853];

/** The two tags that say what a directory holds, and their values for a thumbnail and a mask. */
const [NEW_SUBFILE_TYPE, REDUCED, MASK] = [254, 1, 4];
const [SUBFILE_TYPE, OLD_REDUCED] = [255, 2];

interface Field {
  tag: number;
  type: number;
  count: number;
  value: Buffer;
}

class Tiff {
  private readonly little: boolean;

  constructor(private readonly file: ScanFile) {
    this.little = file.read(0, 1)[0] === 0x49;
  }

  /** Where each directory is. */
  directories(): number[] {
    const places = new Set<number>();
    for (let at = this.number(this.bytes(4, 4)); at !== 0;) {
      if (places.has(at)) throw damaged('TIFF', 'its pages form a loop');
      checkPageCount(places.add(at).size);
      at = this.number(this.bytes(at + 2 + ENTRY_BYTES * this.number(this.bytes(at, 2)), 4));
    }
    return [...places];
  }

  /** Scanners add directories for thumbnails and masks, which are no pages. */
  pagesAmong(directories: number[]): number[] {
    const pages = directories.filter((at) => !this.isPreviewOrMask(at));
    return pages.length > 0 ? pages : directories;
  }

  private isPreviewOrMask(directory: number): boolean {
    const [[kind = 0], [oldKind]] = [NEW_SUBFILE_TYPE, SUBFILE_TYPE].map((tag) =>
      this.tagged(directory, tag),
    );
    return (kind & (REDUCED | MASK)) !== 0 || oldKind === OLD_REDUCED;
  }

  /** The whole numbers of a tag. None if the directory lacks it. */
  tagged(directory: number, wanted: number): number[] {
    const [field] = this.fields(directory, (tag) => tag === wanted);
    return field ? this.numbers(field) : [];
  }

  /** A TIFF of one page: the header, the pixels, the long values, and the directory. */
  cut(directory: number): Buffer {
    const fields = this.fields(directory, (tag) => !POINTER_TAGS.includes(tag));
    const parts: Buffer[] = [];
    let end = HEADER_BYTES;
    const append = (part: Buffer) => {
      parts.push(part);
      end += part.length;
      return this.encode(end - part.length, 4);
    };
    for (const tags of CHUNK_TAGS) {
      const [places, lengths] = tags.map((wanted) => fields.find(({ tag }) => tag === wanted));
      if (!places) continue;
      places.value = Buffer.concat(this.chunks(places, lengths).map(append));
      places.type = LONG;
    }
    const entries = fields.flatMap(({ tag, type, count, value }) => [
      this.encode(tag, 2),
      this.encode(type, 2),
      this.encode(count, 4),
      value.length > INLINE_BYTES ? append(value) : Buffer.concat([value], INLINE_BYTES),
    ]);
    const header = [this.bytes(0, 4), this.encode(end, 4)];
    return Buffer.concat([...header, ...parts, this.encode(fields.length, 2), ...entries, this.encode(0, 4)]);
  }

  private fields(directory: number, isWanted: (tag: number) => boolean): Field[] {
    const entries = range(this.number(this.bytes(directory, 2)))
      .map((place) => this.bytes(directory + 2 + ENTRY_BYTES * place, ENTRY_BYTES))
      .map((entry) => {
        const [tag, type, count] = [entry.subarray(0, 2), entry.subarray(2, 4), entry.subarray(4, 8)].map(
          (part) => this.number(part),
        );
        return { tag, type, count, length: count * TYPE_BYTES[type], rest: entry.subarray(8) };
      })
      .filter(({ tag, length }) => length > 0 && isWanted(tag));
    this.checkTotal(entries.map(({ length }) => length));
    return entries.map(({ length, rest, ...field }) => ({
      ...field,
      value: length > INLINE_BYTES ? this.bytes(this.number(rest), length) : rest.subarray(0, length),
    }));
  }

  private chunks(places: Field, lengths?: Field): Buffer[] {
    if (lengths?.count !== places.count) throw damaged('TIFF', 'its pixels cannot be found');
    const sizes = this.checkTotal(this.numbers(lengths));
    return this.numbers(places).map((at, place) => this.bytes(at, sizes[place]));
  }

  /** Parts that overlap could add up to any size. */
  private checkTotal(lengths: number[]): number[] {
    if (sum(lengths) > this.file.size) throw damaged('TIFF', 'a page is larger than the file');
    return lengths;
  }

  private numbers({ type, value }: Field): number[] {
    if (![SHORT, LONG, RATIONAL].includes(type)) throw damaged('TIFF', 'its pixels cannot be found');
    // A fraction is two long numbers.
    const size = TYPE_BYTES[type === RATIONAL ? LONG : type];
    return range(value.length / size).map((place) =>
      this.number(value.subarray(size * place, size * (place + 1))),
    );
  }

  bytes(at: number, length: number): Buffer {
    const bytes = this.file.read(at, length);
    if (bytes.length < length) throw damaged('TIFF', 'its end is missing');
    return bytes;
  }

  private number(bytes: Buffer): number {
    return this.little ? bytes.readUIntLE(0, bytes.length) : bytes.readUIntBE(0, bytes.length);
  }

  private encode(value: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    bytes.writeUIntBE(value, 0, length);
    return this.little ? bytes.reverse() : bytes;
  }
}

/** Undefined for BigTIFF and for a single page with no old-style JPEG, which go to sharp as they are. */
export function openTiffStack(file: ScanFile): PageSource | undefined {
  if (file.read(2, 2).includes('+')) return undefined;
  const tiff = new Tiff(file);
  const all = tiff.directories();
  const pages = tiff.pagesAmong(all);
  const partsOf = (at: number): TiffPage => ({
    tagged: (tag) => tiff.tagged(at, tag),
    bytes: (from, length) => tiff.bytes(from, length),
    fileSize: file.size,
  });
  if (all.length === 0 || (all.length === 1 && !isOldJpeg(partsOf(all[0])))) return undefined;
  return {
    pageCount: pages.length,
    decode: (index, wish) =>
      decoding('TIFF', async () => {
        if (isOldJpeg(partsOf(pages[index]))) return decodeOldJpeg(partsOf(pages[index]), wish);
        const bytes = tiff.cut(pages[index]);
        return openRaster(bytes, 'TIFF', await readHeader(bytes)).decode(0, wish);
      }),
  };
}
