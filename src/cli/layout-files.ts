/** What the `grade layout` commands do. */
import { join, parse } from 'node:path';
import { blaming } from '../base/errors.js';
import { range } from '../base/numbers.js';
import { loadPage, openDocument } from '../io/document.js';
import { imageFormatOf } from '../io/encode-image.js';
import { renderPicture } from '../draw/render-picture.js';
import { checkOutputs, type Output, writeOutputs } from '../io/write.js';
import { checkLayout } from '../layout/file/check-layout.js';
import { formatLayout } from '../layout/file/format-layout.js';
import { groupsOf } from '../layout/groups.js';
import type { Layout } from '../layout/layout.js';
import { importTemplate } from '../omrchecker/import-template.js';
import { type Backdrop, layoutPicture } from '../draw/layout-picture.js';
import { learnLayout } from '../learn/learn-layout.js';
import { MOST_COMBINED } from '../learn/stack/blank-from-stack.js';
import { loadLayout } from '../exam/load-layout.js';
import { readPage } from '../read/read-page.js';
import type { GreyImage } from '../vision/image.js';
import { withProgress } from './progress.js';

export interface LearnFlags {
  output: string;
  /** False for none. */
  preview?: string | false;
  name?: string;
  margins?: boolean;
  marking?: Layout['marking'];
  page?: number;
  questions?: number;
  choices?: number;
}

export interface ImportFlags {
  output: string;
  sample?: string;
}

export interface ShowFlags {
  output?: string;
  page?: number;
}

/** Never `NAME.png`, which may well be the form itself. */
function previewBeside(path: string): string {
  const { dir, name } = parse(path);
  return join(dir, `${name}.preview.png`);
}

/** No layout is written that could not be loaded again. */
function layoutText(blamed: string, layout: Layout): Promise<string> {
  return blaming(blamed, () => formatLayout(checkLayout(layout)));
}

async function pictureFile(path: string, layout: Layout, backdrop?: Backdrop): Promise<Output> {
  return { path, data: await renderPicture(layoutPicture(layout, backdrop), imageFormatOf(path)) };
}

function reportWritten(paths: string[]): void {
  const files = paths.filter((path) => path !== '-');
  if (files.length > 0) console.error(`Wrote ${files.join(' and ')}.`);
}

/** The pages of the files, or the one `page` of each, up to as many as learning can use. */
async function loadStack(files: string[], page?: number): Promise<{ images: GreyImage[]; total: number }> {
  const images = [];
  let total = 0;
  for (const file of files) {
    const document = await openDocument(file);
    try {
      const numbers = page === undefined ? range(document.pageCount).map((less) => less + 1) : [page];
      total += numbers.length;
      for (const number of numbers.slice(0, MOST_COMBINED - images.length))
        images.push(await document.page(number));
    } finally {
      document.close();
    }
  }
  return { images, total };
}

export async function learnFiles(files: string[], flags: LearnFlags): Promise<void> {
  const { output, margins, marking, questions, choices } = flags;
  const preview = flags.preview ?? (output !== '-' && previewBeside(output));
  const paths = preview ? [output, preview] : [output];
  if (preview) imageFormatOf(preview);
  await checkOutputs(paths, files);

  const { images, total } = await loadStack(files, flags.page);
  if (total > 1)
    console.error(
      `Learning from ${total > images.length ? `the first ${images.length} of ` : ''}${total} pages.`,
    );
  const name = flags.name ?? parse(output === '-' ? files[0] : output).name;
  const { layout, image, mapping, found, notes, unsure } = await withProgress('Learning', (show) => {
    const onProgress = (_step: string, share: number) => show(Math.round(100 * share), 100);
    return blaming(files[0], () =>
      learnLayout(images, { name, margins, marking, questions, choices, onProgress }),
    );
  });
  const outputs: Output[] = [{ path: output, data: await layoutText(output, layout) }];
  const doubted = notes.flatMap(({ area }) => area ?? []);
  if (preview)
    outputs.push(
      await pictureFile(preview, layout, {
        image,
        page: mapping,
        groups: groupsOf(layout).map(() => mapping),
        doubted,
      }),
    );
  await writeOutputs(outputs, files);
  for (const line of [...found, ...unsure.map((doubt) => `Unsure: ${doubt}`)]) console.error(line);
  reportWritten(paths);
}

export async function importFiles(template: string, { output, sample }: ImportFlags): Promise<void> {
  const inputs = sample ? [template, sample] : [template];
  await checkOutputs([output], inputs);
  await writeOutputs(
    [{ path: output, data: await layoutText(template, await importTemplate(template, { sample })) }],
    inputs,
  );
  reportWritten([output]);
}

async function locatedOn(scan: string, layout: Layout, page?: number): Promise<Backdrop> {
  const image = await loadPage(scan, { page });
  const { placement } = await blaming(scan, () => readPage(image, { layout }));
  return { image, page: placement.page, groups: placement.groups };
}

export async function showFiles(source: string, scan: string | undefined, flags: ShowFlags): Promise<void> {
  const output = flags.output ?? previewBeside(parse(scan ?? source).base);
  const inputs = scan ? [source, scan] : [source];
  imageFormatOf(output);
  await checkOutputs([output], inputs);
  const layout = await loadLayout(source);
  const backdrop = scan === undefined ? undefined : await locatedOn(scan, layout, flags.page);
  await writeOutputs([await pictureFile(output, layout, backdrop)], inputs);
  reportWritten([output]);
}
