import { InputError } from '../../base/errors.js';
import { encodeQr } from '../../codes/zxing.js';
import type { Mask } from '../../vision/image.js';

/** What is left for the ID in the largest code of either edition. */
const LONGEST_ID_BYTES = 78;

/** The code in a sheet's corner, within the first of `mostModules` that holds it. */
export async function layoutCodeModules(
  bytes: Uint8Array,
  studentId: string,
  mostModules: number[],
): Promise<Mask> {
  for (const most of Buffer.byteLength(studentId) > LONGEST_ID_BYTES ? [] : mostModules) {
    const modules = await encodeQr(bytes, most);
    if (modules) return modules;
  }
  const remedy = `Use IDs of at most ${LONGEST_ID_BYTES} plain letters or digits.`;
  throw new InputError(`The ID "${studentId}" is too long for the sheet's code.`, remedy);
}
