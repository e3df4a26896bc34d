/** What `grade SCAN` does. */
import { blaming, EXIT, InputError } from '../base/errors.js';
import { formatAnswers } from '../io/answer-file.js';
import { loadPage } from '../io/document.js';
import { imageFormatOf } from '../io/encode-image.js';
import { checkOutputs, type Output, writeOutputs } from '../io/write.js';
import { loadLayout } from '../exam/load-layout.js';
import type { PageReading } from '../read/read-page.js';
import type { Method } from '../read/locate/locate.js';
import type { GreyImage } from '../vision/image.js';
import type { Recorder } from '../vision/picture.js';
import { reportDoubts, reportSheets } from './doubts.js';
import type { ScoreFlags } from './score-scan.js';

export interface ReadFlags extends ScoreFlags {
  json?: string;
  annotate?: string;
  steps?: string;
  layout?: string;
  method: Method;
  strict?: boolean;
}

/** The steps are written even for a refused page, since that is when they are wanted most. */
async function withSteps<T>(
  folder: string,
  inputs: string[],
  read: (recorder: Recorder) => Promise<T>,
): Promise<T> {
  const recorder = (await import('../draw/steps.js')).createStepRecorder();
  try {
    return await read(recorder);
  } finally {
    await recorder.writeSteps(folder, inputs);
  }
}

async function annotated(
  image: GreyImage,
  { layout, reading, placement }: PageReading,
  path: string,
): Promise<Output> {
  const [{ annotation }, { renderPicture }] = await Promise.all([
    import('../draw/annotate.js'),
    import('../draw/render-picture.js'),
  ]);
  const shapes = annotation(layout, reading, placement);
  return { path, data: await renderPicture({ image, shapes }, imageFormatOf(path)) };
}

/** Returns the exit code. */
export async function readScan(scan: string, output: string | undefined, flags: ReadFlags): Promise<number> {
  if (flags.report && !flags.key) throw new InputError('A report needs a key.', 'Add --key FILE.');
  const others = [flags.json, flags.annotate, flags.report].filter((path) => path !== undefined);
  // Standard output takes the answers unless another output has claimed it.
  const answers = output ?? (others.includes('-') ? undefined : '-');
  const scoring = flags.key && (await import('./score-scan.js'));
  const inputs = [scan, flags.layout ?? [], flags.font ?? [], scoring?.keyPaths(flags) ?? []].flat();
  await checkOutputs(answers === undefined ? others : [answers, ...others], inputs);
  if (flags.annotate) imageFormatOf(flags.annotate);

  const layout = flags.layout ? await loadLayout(flags.layout) : undefined;
  // The reader loads while the scan decodes.
  const [image, { readSheets }] = await Promise.all([
    loadPage(scan, { page: flags.page }),
    import('../read/read-sheets.js'),
  ]);
  let unread = 0;
  const read = (recorder?: Recorder) =>
    readSheets(image, { layout, method: flags.method, recorder, onRefused: () => unread++ });
  const [result, ...rest] = await blaming(scan, () =>
    flags.steps ? withSteps(flags.steps, inputs, read) : read(),
  );

  const outputs: Output[] = [];
  if (answers !== undefined) outputs.push({ path: answers, data: formatAnswers(result.reading.questions) });
  if (flags.json) outputs.push({ path: flags.json, data: `${JSON.stringify(result.reading, null, 2)}\n` });
  if (flags.annotate) outputs.push(await annotated(image, result, flags.annotate));
  const scored = await scoring?.scoreScan(scan, result, flags);
  await writeOutputs([...outputs, ...(scored?.outputs ?? [])], inputs);
  const doubts = reportSheets(scan, 1 + rest.length + unread) + reportDoubts(scan, result.reading);
  for (const note of scored?.notes ?? []) console.error(note);
  return flags.strict && (doubts > 0 || scored?.inDoubt) ? EXIT.doubts : EXIT.done;
}
