/** What the `grade layout` commands do. */
import { join, parse } from 'node:path';
import { blaming } from '../base/errors.js';
import { loadPage } from '../io/document.js';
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
import { loadLayout } from '../exam/load-layout.js';
import { readPage } from '../read/read-page.js';

export interface LearnFlags {
  output: string;
  /** False for none. */
  preview?: string | false;
  name?: string;
  margins?: boolean;
  marking?: Layout['marking'];
  page?: number;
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

export async function learnFiles(form: string, flags: LearnFlags): Promise<void> {
  const { output, margins, marking } = flags;
  const preview = flags.preview ?? (output !== '-' && previewBeside(output));
  const paths = preview ? [output, preview] : [output];
  if (preview) imageFormatOf(preview);
  await checkOutputs(paths, [form]);

  const image = await loadPage(form, { page: flags.page });
  const name = flags.name ?? parse(output === '-' ? form : output).name;
  const { layout, mapping, found, unsure } = await blaming(form, () =>
    learnLayout(image, { name, margins, marking }),
  );
  const outputs: Output[] = [{ path: output, data: await layoutText(output, layout) }];
  if (preview)
    outputs.push(await pictureFile(preview, layout, { image, groups: groupsOf(layout).map(() => mapping) }));
  await writeOutputs(outputs, [form]);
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
  return { image, groups: placement.groups };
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
