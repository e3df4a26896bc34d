/** A key's scan is not kept, so the rows that a person must look at are cut from it as it is read. */
import { encodeImage } from '../../io/encode-image.js';
import { groupsOf } from '../../layout/groups.js';
import { questionNamed } from '../../layout/layout.js';
import type { PageReading } from '../../read/read-page.js';
import { type FlatPage, flattenPage } from '../../vision/flat-page.js';
import type { GreyImage } from '../../vision/image.js';
import { areasOf, framingOf } from '../../layout/framing.js';
import type { KeyEntry, RowPicture } from '../../key/key.js';

/** Finer than a scan at 200 dpi, and about 10 kB a row in the exam's manifest. */
const SIDE_PX = 800;
const JPEG = { quality: 70 };

async function rowPicture(
  flat: FlatPage,
  { layout, placement }: PageReading,
  number: number,
): Promise<RowPicture | undefined> {
  const groups = groupsOf(layout).filter(
    ({ question, field }) => (question ?? questionNamed(field ?? '')) === number,
  );
  if (groups.length === 0) return undefined;
  const { area, view } = framingOf(groups[0], groups.flatMap(areasOf));
  const scale = SIDE_PX / Math.max(view.width, view.height);
  const [width, height] = [view.width, view.height].map((length) => Math.ceil(scale * length));
  const patch = flat.patch(placement.groups[groups[0].index], view, width, height);
  return { area, view, jpeg: Buffer.from(await encodeImage(patch, 'jpeg', JPEG)).toString('base64') };
}

/** The entries, with a picture on each that is in doubt. */
export function withPictures(entries: KeyEntry[], image: GreyImage, page: PageReading): Promise<KeyEntry[]> {
  let flat: FlatPage | undefined;
  return Promise.all(
    entries.map(async (entry) =>
      entry.doubt
        ? { ...entry, picture: await rowPicture((flat ??= flattenPage(image)), page, entry.number) }
        : entry,
    ),
  );
}
