/** Reads refused pages again with what the rest of the stack, or a person, can tell about them. */
import { groupBy } from '../../base/collections.js';
import { builtInLayout } from '../../layout/built-in.js';
import type { Layout } from '../../layout/layout.js';
import { printedIdentity, printedLayout } from '../../layout/printed/by-name.js';
import type { PageHelp } from '../change.js';
import type { StackFile } from '../store/manifest.js';
import { pageId, type PageStore, scanPath } from '../store/pages.js';
import { sheetsOf } from './file-pages.js';
import type { StackReader } from './stack-reader.js';

/** Each try costs as much as reading a page, so only the forms of at least this share of the stack are tried. */
const COMMON_FORM_SHARE = 0.08;

const pagesIn = (files: StackFile[], store: PageStore, helps?: ReadonlyMap<string, PageHelp>) =>
  files.flatMap((file) => sheetsOf(file, store, helps).map((sheet) => ({ ...sheet, file })));

/** The forms of the sheets that have been read, the commonest first. */
export function formsIn(files: StackFile[], store: PageStore): { layout: Layout; share: number }[] {
  const layouts = files.flatMap((file) =>
    sheetsOf(file, store).flatMap(({ record }) => (record?.kind === 'sheet' ? record.layout : [])),
  );
  return [...groupBy(layouts, ({ name }) => name).values()]
    .map((same) => ({ layout: same[0], share: same.length / layouts.length }))
    .sort((a, b) => b.share - a.share);
}

/** A sheet of ours whose code is torn off or inked over is most likely of the same form as its neighbours. */
export async function readTornPages(
  files: StackFile[],
  store: PageStore,
  reader: StackReader,
): Promise<void> {
  if (store.layout) return;
  const refused = pagesIn(files, store).filter(
    ({ id, file, page, record }) => record?.kind === 'refused' && id === pageId(file, page),
  );
  if (refused.length === 0) return;
  const forms = formsIn(files, store).filter(
    ({ layout, share }) => share >= COMMON_FORM_SHARE && printedIdentity(layout.name),
  );
  const retries = refused.map(async ({ id, file, page, record }) => {
    if (record?.kind !== 'refused') return;
    const untried = forms.map(({ layout }) => layout).filter(({ name }) => !record.tried?.includes(name));
    for (const layout of untried) {
      const results = await reader.read({ path: scanPath(store.paths, file), page, layout });
      if (results[0].record.kind === 'sheet') return reader.save(id, results);
    }
    const tried = [...(record.tried ?? []), ...untried.map(({ name }) => name)];
    if (untried.length > 0) await store.save(id, { ...record, tried });
  });
  await Promise.all(retries);
}

export function formNamed(name: string, files: StackFile[], store: PageStore): Layout | undefined {
  if (store.layout?.name === name) return store.layout;
  const inStack = formsIn(files, store).find(({ layout }) => layout.name === name)?.layout;
  return inStack ?? printedLayout(name) ?? builtInLayout(name);
}

/** Reads the pages that a person has helped with, unless they have been read with that help before. */
export async function readHelpedPages(
  files: StackFile[],
  store: PageStore,
  reader: StackReader,
  helps: ReadonlyMap<string, PageHelp>,
): Promise<void> {
  if (helps.size === 0) return;
  for (const { id, storedAs, file, page, record } of pagesIn(files, store, helps)) {
    const help = helps.get(id);
    const layout = help && record?.kind !== 'sheet' && formNamed(help.form, files, store);
    if (!layout) continue;
    const [result] = await reader.read({ ...help, path: scanPath(store.paths, file), page, layout });
    await reader.save(storedAs, [result]);
  }
}
