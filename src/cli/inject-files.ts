/** The work of `grade inject`: which files it reads and writes. */
import { randomInt } from 'node:crypto';
import { join, parse } from 'node:path';
import { InputError } from '../base/errors.js';
import { formatAnswers } from '../io/answer-file.js';
import { encodeImage, imageFormatOf } from '../io/encode-image.js';
import { checkOutputs, writeOutputs } from '../io/write.js';
import { loadLayout } from '../exam/load-layout.js';
import { injectAnswers } from '../synth/inject.js';
import type { MarkStyle } from '../synth/paint/styles.js';
import { refuseIdleSecret, type SealedFlags } from './secret.js';

export interface InjectFlags extends SealedFlags {
  style?: MarkStyle;
  seed?: number;
  random?: boolean;
  field?: Record<string, string>;
  layout?: string;
  page?: number;
}

/** Few enough digits to type again. */
const DRAWN_SEEDS = 1_000_000;

function filesOf(paths: string[], random = false): { answers?: string; out: string; truthFile?: string } {
  if (paths.length !== (random ? 1 : 2)) {
    const problem = paths.length === 2 ? '--random stands in for ANSWERS.' : 'A file name is missing.';
    throw new InputError(problem, 'Run "grade inject FORM ANSWERS OUT" or "grade inject FORM --random OUT".');
  }
  if (!random) return { answers: paths[0], out: paths[1] };
  if (paths[0] === '-')
    throw new InputError('--random writes its answers beside OUT.', 'Name a file for OUT.');
  const { dir, name } = parse(paths[0]);
  return { out: paths[0], truthFile: join(dir, `${name}.txt`) };
}

/** `paths` are those after FORM: ANSWERS and OUT, or OUT alone under `--random`. */
export async function injectFiles(form: string, paths: string[], flags: InjectFlags): Promise<void> {
  refuseIdleSecret(flags);
  const { answers, out, truthFile } = filesOf(paths, flags.random);
  const inputs = [form, answers, flags.layout, flags.secretFile].filter((path) => path !== undefined);
  await checkOutputs([out], inputs);
  const format = imageFormatOf(out);
  const { seed = randomInt(DRAWN_SEEDS), style, page, field: fields } = flags;
  const layout = flags.layout === undefined ? undefined : await loadLayout(flags.layout);
  if (flags.sealed && answers !== undefined) {
    const { injectSealed } = await import('./inject-sealed.js');
    const { image, dpi } = await injectSealed(form, answers, { ...flags, layout });
    return writeOutputs([{ path: out, data: await encodeImage(image, format, { dpi }) }], inputs);
  }
  const { image, truth, dpi } = await injectAnswers(form, { answers, fields, style, seed, layout, page });

  const outputs = [{ path: out, data: await encodeImage(image, format, { dpi }) }];
  await writeOutputs(
    truthFile ? [...outputs, { path: truthFile, data: formatAnswers(truth.answers) }] : outputs,
    inputs,
  );
  if (flags.seed === undefined) console.error(`Seed: ${seed}`);
  if (!truthFile) return;
  console.error(`Answers: ${truthFile}`);
  for (const [name, value] of Object.entries(truth.fields)) console.error(`${name}: ${value}`);
}
