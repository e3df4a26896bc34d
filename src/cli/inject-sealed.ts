/** The work of `grade inject --sealed`. */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { blaming, InputError } from '../base/errors.js';
import { sealsOn } from '../seal/find-seal.js';
import { checkFit, readKeyToSeal } from '../exam/keys/printable-keys.js';
import { SALT_BYTES } from '../seal/sealer.js';
import { loadPage } from '../io/document.js';
import { questionsOf } from '../layout/groups.js';
import type { Layout } from '../layout/layout.js';
import { readPage } from '../read/read-page.js';
import { flattenPage } from '../vision/flat-page.js';
import { loadCanvas } from '../synth/form/load-canvas.js';
import type { FormChoice } from '../synth/form/load-form.js';
import { printSeal } from '../seal/print-seal.js';
import { sealerFor, type SecretFlags } from './secret.js';

/** Each run seals one sheet. Those made from one form on one day share a salt, and so are opened as one set. */
async function saltOfSet(formPath: string): Promise<Uint8Array> {
  const hash = createHash('sha256').update(new Date().toDateString());
  return hash
    .update(await readFile(formPath))
    .digest()
    .subarray(0, SALT_BYTES);
}

/** One page of several carries the whole key, of which only its own rows of boxes can be checked. */
async function keyFor(layout: Layout, path: string) {
  const isWhole = (layout.part?.of ?? 1) === 1;
  const { key, warnings } = await readKeyToSeal(path, isWhole ? layout : undefined);
  const own = new Set(questionsOf(layout).map((group) => group.question));
  checkFit(
    isWhole ? key : { ...key, entries: key.entries.filter(({ number }) => own.has(number)) },
    layout,
    path,
  );
  return { key, warnings };
}

export async function injectSealed(formPath: string, keyPath: string, flags: FormChoice & SecretFlags) {
  const sealer = await sealerFor(flags, 'sealing');
  const image = await loadPage(formPath, { page: flags.page });
  const form = await blaming(formPath, () => readPage(image, { layout: flags.layout }));
  const { key, warnings } = await keyFor(form.layout, keyPath);
  for (const warning of warnings) console.error(warning);

  const flat = flattenPage(image);
  if ((await sealsOn(flat)).length > 0) {
    throw new InputError('This form already carries a sealed key.', 'Give the form without it.', formPath);
  }
  const sealed = await sealer.seal(key, await saltOfSet(formPath));
  const canvas = await loadCanvas(formPath, form, flags.page);
  await blaming(formPath, () => printSeal(canvas, flat, sealed));
  return canvas;
}
