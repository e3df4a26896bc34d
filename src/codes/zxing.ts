/** Between bytes and the modules of a QR code, by zxing. Finding a code on a page is in `find-codes.ts`. */
import { platform } from '../base/platform.js';
import type { Mask } from '../vision/image.js';

/** A code is made at the strongest level that keeps it within the size asked for: 30%, 25% or 15% repairable. */
const LEVELS = ['H', 'Q', 'M'];
/** How a grid of modules is drawn for the decoder. */
const [MODULE_PX, QUIET_MODULES] = [2, 2];

/** Left to itself, zxing-wasm would download this file. */
async function packagedWasm(part: 'reader' | 'writer') {
  return { overrides: { wasmBinary: await platform().zxing(part) } };
}

async function loadReader() {
  const [zxing, options] = await Promise.all([import('zxing-wasm/reader'), packagedWasm('reader')]);
  zxing.prepareZXingModule(options);
  return zxing.readBarcodes;
}

async function loadWriter() {
  const [zxing, options] = await Promise.all([import('zxing-wasm/writer'), packagedWasm('writer')]);
  zxing.prepareZXingModule(options);
  return zxing.writeBarcode;
}

let reader: ReturnType<typeof loadReader> | undefined;
let writer: ReturnType<typeof loadWriter> | undefined;

/** One pixel a module, with no quiet zone. Null if the bytes need more than `mostModules` a side. */
export async function encodeQr(bytes: Uint8Array, mostModules: number): Promise<Mask | null> {
  const write = await (writer ??= loadWriter());
  for (const level of LEVELS) {
    // The mark of a character set (ECI) would cost three bytes, and these are no text.
    const { error, symbol } = await write(bytes, { format: 'QRCode', options: `ecLevel=${level},eci=0` });
    if (error === '' && symbol.width <= mostModules) {
      const data = Uint8Array.from(symbol.data, (grey) => (grey === 0 ? 1 : 0));
      return { width: symbol.width, height: symbol.height, data };
    }
  }
  return null;
}

function toImageData({ width: modules, data }: Mask): ImageData {
  const side = (modules + 2 * QUIET_MODULES) * MODULE_PX;
  const pixels = new Uint32Array(side * side).fill(0xffffffff);
  for (let y = 0; y < modules * MODULE_PX; y++) {
    for (let x = 0; x < modules; x++) {
      const at = (y + QUIET_MODULES * MODULE_PX) * side + (x + QUIET_MODULES) * MODULE_PX;
      if (data[Math.floor(y / MODULE_PX) * modules + x]) pixels.fill(0, at, at + MODULE_PX);
    }
  }
  return { width: side, height: side, data: new Uint8ClampedArray(pixels.buffer), colorSpace: 'srgb' };
}

/** The bytes of a grid of modules, or null if more of them are wrong than can be repaired. */
export async function decodeQr(modules: Mask): Promise<Uint8Array | null> {
  const read = await (reader ??= loadReader());
  const [result] = await read(toImageData(modules), {
    formats: ['QRCodeModel2'],
    isPure: true,
    binarizer: 'FixedThreshold',
    tryInvert: false,
    tryDownscale: false,
  });
  return result?.isValid ? result.bytes : null;
}
