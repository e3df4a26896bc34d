import { InputError } from '../base/errors.js';
import { encodeQr } from '../codes/zxing.js';
import type { Mask } from '../vision/image.js';

/** A sheet carries its sealed key twice, so that a tear or a blot on one costs nothing. */
export const COPIES = 2;
/** At 35 mm these are 0.57 mm each: over three pixels at 150 dpi. */
const MOST_MODULES = 61;

/** The modules of the code that carries a sealed key. */
export async function sealCode(sealed: Uint8Array): Promise<Mask> {
  const modules = await encodeQr(sealed, MOST_MODULES);
  if (modules) return modules;
  throw new InputError(
    `The key is too large for a printed code: it takes ${sealed.length} bytes, and 251 fit.`,
    'Leave points, rules and topics out of the key file, or grade with --key in place of a sealed key.',
  );
}
