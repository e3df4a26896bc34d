import { decode } from 'bmp-ts';
import { finishPage, rawPipeline } from './pixels.js';
import { checkSize, damaged, decoding, MAX_PIXELS, type PageSource } from './source.js';

/** Where the header keeps these. A negative height means that the rows run from the top. */
const [WIDTH_AT, HEIGHT_AT] = [18, 22];

/** Where the pixels start, whether they are run-length coded, and their length if so. */
const [START_AT, CODING_AT, LENGTH_AT] = [10, 30, 34];

/** The decoder notices missing rows, but not missing runs. */
function lacksRuns(bytes: Buffer): boolean {
  const end = bytes.readUInt32LE(START_AT) + bytes.readUInt32LE(LENGTH_AT);
  return bytes.readUInt32LE(CODING_AT) !== 0 && end > bytes.length;
}

export function openBmp(bytes: Buffer): PageSource {
  return {
    pageCount: 1,
    decode: (_page, wish) =>
      decoding('BMP', () => {
        checkSize({ width: bytes.readInt32LE(WIDTH_AT), height: Math.abs(bytes.readInt32LE(HEIGHT_AT)) });
        if (lacksRuns(bytes)) throw damaged('BMP', 'its end is missing');
        const image = decode(bytes, { toRGBA: true, maxResolutionInMP: MAX_PIXELS / 1e6 });
        // Most writers leave the fourth byte at zero, so it is no measure of opacity.
        return finishPage(
          rawPipeline(image).removeAlpha(),
          { width: image.width, height: image.height },
          wish,
        );
      }),
  };
}
