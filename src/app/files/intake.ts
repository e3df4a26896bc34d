/** Adds uploaded files to an exam, as the options of `grade exam` do. */
import { extname, parse } from 'node:path';
import { blaming, GradeError, InputError } from '../../base/errors.js';
import type { Exam } from '../../exam/exam.js';
import { readKeys } from '../../exam/keys/load-keys.js';
import { listed } from '../../exam/phrases.js';
import { readRoster } from '../../exam/roster/read-roster.js';
import { CLUTTER_NAME } from '../../exam/stack/find-scans.js';
import { looksLikeScan } from '../../io/scan-name.js';
import { readJson } from '../../io/json.js';
import { checkLayout } from '../../layout/file/check-layout.js';
import type { OnProgress } from '../jobs.js';
import type { UploadKind } from '../protocol.js';
import type { Upload } from './uploads.js';

type Intake = (exam: Exam, uploads: Upload[], onProgress: OnProgress) => Promise<string[]>;

function only(uploads: Upload[]): string {
  if (uploads.length === 1) return uploads[0].path;
  throw new InputError(`An exam has one ${uploads[0].kind}.`, 'Give a single file.');
}

/** OMRChecker's files can name others, which an upload must not make the server open. */
async function refuseIfItPoints(path: string, pointers: RegExp, option: string): Promise<void> {
  if (extname(path).toLowerCase() !== '.json' || !pointers.test(JSON.stringify(await readJson(path)))) return;
  throw new InputError('It depends on other files.', `Give it to grade exam with ${option}.`, path);
}

/** Each of several keys is for the version that ends its name, as in `key-B.txt`. */
function versionedSource({ path, name }: Upload): string {
  const version = /(?:^|[\s_-])([\p{L}\d])$/u.exec(parse(name).name)?.[1];
  if (version) return `${version}=${path}`;
  throw new InputError('Its name gives no version.', 'Name several keys like key-A.txt and key-B.txt.', name);
}

const INTAKES: Record<UploadKind, Intake> = {
  async scans(exam, uploads, onProgress) {
    const wanted = uploads.filter(({ name }) => !CLUTTER_NAME.test(name));
    const scans = wanted.filter(({ name }) => looksLikeScan(name));
    if (scans.length === 0) throw new InputError('No scans were found.', 'Give images or PDFs.');
    const others = wanted.map(({ name }) => name).filter((name) => !looksLikeScan(name));
    const ignored =
      others.length > 0 ? [`Ignored, as not named like an image or a PDF: ${listed(others)}.`] : [];
    return [...ignored, ...(await exam.update({ scans }, { onProgress }))];
  },

  async key(exam, uploads, onProgress) {
    for (const { path } of uploads) await refuseIfItPoints(path, /"source_type":"csv"/, '--key');
    const { layout, rules, sealed } = exam.settings;
    if (sealed) {
      const remedy = 'To score all sheets by one key, run grade exam with --no-sealed and --key.';
      throw new InputError('This exam scores each sheet by its sealed key.', remedy);
    }
    const sources = uploads.length === 1 ? [only(uploads)] : uploads.map(versionedSource);
    const { drafts, warnings } = await readKeys(sources, { layout: layout ?? undefined });
    warnings.push(...(await exam.update({ settings: { keys: drafts, rules: {} } }, { onProgress })));
    const lapsed = Object.keys(rules).join(', ');
    if (lapsed) warnings.push(`With a new key, these earlier rules no longer apply: ${lapsed}.`);
    return warnings;
  },

  async roster(exam, uploads, onProgress) {
    const { roster, warnings } = await readRoster(only(uploads));
    await exam.update({ settings: { roster } }, { onProgress });
    return warnings;
  },

  async layout(exam, uploads, onProgress) {
    const path = only(uploads);
    await refuseIfItPoints(path, /"fieldBlocks":/, '--layout');
    const layout = await blaming(path, async () => checkLayout(await readJson(path)));
    return exam.update({ settings: { layout } }, { onProgress });
  },
};

/** Returns warnings. They, and a failure, call each file what its sender did. */
export async function takeIn(
  exam: Exam,
  kind: UploadKind,
  uploads: Upload[],
  onProgress: OnProgress,
): Promise<string[]> {
  const renamed = (message: string) =>
    uploads.reduce((text, { path, name }) => text.replaceAll(path, () => name), message);
  try {
    return (await INTAKES[kind](exam, uploads, onProgress)).map(renamed);
  } catch (error) {
    if (error instanceof GradeError) error.message = renamed(error.message);
    throw error;
  }
}
