import decodeHeic from 'heic-decode';
import { finishPage, rawPipeline } from './pixels.js';
import { checkSize, damaged, decoding, type PageSource, type Size } from './source.js';

/** A HEIF file is a row of boxes, each starting with its length. Lengths 0 and 1 mean "to the end" and "64-bit". */
function isComplete(bytes: Buffer): boolean {
  let at = 0;
  while (at + 16 <= bytes.length) {
    const stated = bytes.readUInt32BE(at);
    const length = stated === 1 ? Number(bytes.readBigUInt64BE(at + 8)) : stated;
    if (length === 0) return true;
    at += length;
  }
  return at <= bytes.length;
}

/** sharp reads a HEIC file's header, which gives `size`, but ships without its codec. */
export function openHeic(bytes: Buffer, size: Size): PageSource {
  checkSize(size);
  if (!isComplete(bytes)) throw damaged('HEIC');
  return {
    pageCount: 1,
    decode: (_page, wish) =>
      decoding('HEIC', async () => {
        const { width, height, data } = await decodeHeic({ buffer: bytes });
        const pipeline = rawPipeline({ width, height, data: new Uint8Array(data.buffer) });
        return finishPage(pipeline.flatten({ background: '#fff' }), { width, height }, wish);
      }),
  };
}
