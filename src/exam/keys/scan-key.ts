import { InputError, SheetRefused } from '../../base/errors.js';
import { openDocument } from '../../io/document.js';
import type { Layout } from '../../layout/layout.js';
import { type PageReading, readPage } from '../../read/read-page.js';
import type { GreyImage } from '../../vision/image.js';
import { givenAnswers } from '../scoring/given-answers.js';
import { type KeyDraft, versionName } from '../../key/key.js';
import { withPictures } from './row-pictures.js';

/** A doubted question stays in the key even when it looks blank, so that its doubt is not lost. */
async function draftOf(image: GreyImage, page: PageReading): Promise<KeyDraft> {
  const { reading, layout } = page;
  const { version } = reading.fields;
  if (version?.doubt) {
    throw new InputError(
      `The version on the key is in doubt: ${version.doubt}.`,
      'Mark it clearly, or give the key as an answer file.',
    );
  }
  const entries = givenAnswers(reading, layout)
    .filter(({ answer, doubt }) => answer !== '' || doubt !== null)
    .map(({ number, answer, doubt }) => ({ number, accepted: answer === '' ? [] : [{ answer }], doubt }));
  return { version: versionName(version?.value ?? ''), entries: await withPictures(entries, image, page) };
}

/** A key for each page that is not blank. */
export async function readScanKeys(path: string, chosen?: Layout): Promise<KeyDraft[]> {
  const document = await openDocument(path);
  const drafts: KeyDraft[] = [];
  try {
    for (let page = 1; page <= document.pageCount; page++) {
      try {
        const image = await document.page(page);
        drafts.push(await draftOf(image, await readPage(image, { layout: chosen })));
      } catch (error) {
        if (!(error instanceof SheetRefused && error.refusal === 'blank-page')) throw error;
      }
      if (drafts.length > 1 && drafts.some(({ version }) => version === null)) {
        throw new InputError(
          'It holds several sheets, and not each has a version.',
          'Scan the key by itself.',
        );
      }
    }
  } finally {
    document.close();
  }
  return drafts;
}
