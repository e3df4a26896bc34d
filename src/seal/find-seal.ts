import { SheetRefused } from '../base/errors.js';
import { findCodes } from '../codes/find-codes.js';
import { type FlatPage, flattenPage } from '../vision/flat-page.js';
import type { GreyImage } from '../vision/image.js';
import type { KeyDraft } from '../key/key.js';
import { COPIES } from './seal-code.js';
import { isSealedKey, type Sealer } from './sealer.js';

/** The different sealed keys on a page, still sealed. The copies of one count once. */
export async function sealsOn(page: FlatPage): Promise<Uint8Array[]> {
  for (const effort of ['glance', 'thorough'] as const) {
    const seals: Uint8Array[] = [];
    let copies = 0;
    for await (const { bytes } of findCodes(page, effort)) {
      if (!isSealedKey(bytes)) continue;
      if (!seals.some((seal) => Buffer.compare(seal, bytes) === 0)) seals.push(bytes);
      if (++copies === COPIES) break;
    }
    if (seals.length > 0) return seals;
  }
  return [];
}

/**
 * The page's sealed key, still sealed. The grid of boxes plays no part.
 * @throws SheetRefused if there is not exactly one.
 */
export async function findSeal(page: FlatPage): Promise<Uint8Array> {
  const seals = await sealsOn(page);
  if (seals.length === 1) return seals[0];
  if (seals.length > 1) {
    throw new SheetRefused('no-code', 'The page carries two different sealed keys.', 'Look at the sheet.');
  }
  throw new SheetRefused(
    'no-code',
    'No sealed key was found: the page has no such code, or it is damaged past repair.',
    'Scan the whole sheet at 150 dpi or more, or grade it against its key file.',
  );
}

/**
 * The key that is sealed onto a scanned sheet. It never falls back on the marks.
 * @throws SheetRefused with the cause `no-code` or `wrong-secret`.
 */
export async function extractSealedKey(image: GreyImage, sealer: Sealer): Promise<KeyDraft> {
  return sealer.open(await findSeal(flattenPage(image)));
}
