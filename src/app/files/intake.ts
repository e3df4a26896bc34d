/** Adds uploaded files to an exam. */
import { extname, parse } from 'node:path';
import { blaming, GradeError, InputError } from '../../base/errors.js';
import type { OnProgress } from '../../base/progress.js';
import type { Exam } from '../../exam/exam.js';
import { readKeys } from '../../exam/keys/load-keys.js';
import { counted, listed } from '../../exam/phrases.js';
import { readRoster } from '../../exam/roster/read-roster.js';
import { CLUTTER_NAME } from '../../exam/stack/find-scans.js';
import { readJson } from '../../io/json.js';
import { looksLikeScan } from '../../io/scan-name.js';
import type { KeyFile } from '../../key/key.js';
import { checkLayout } from '../../layout/file/check-layout.js';
import type { Outcome } from '../jobs.js';
import type { UploadKind } from '../protocol.js';
import type { IntakeRequest } from '../requests.js';
import { nameOfKey, withAddedKeys } from '../setup/keys.js';
import { writeBooklets } from '../setup/print.js';
import type { Steps } from '../steps.js';
import type { Upload } from './uploads.js';

export interface Intake extends Omit<IntakeRequest, 'uploads'> {
  exam: Exam;
  steps: Steps;
  uploads: Upload[];
  onProgress: OnProgress;
}

function only(uploads: Upload[]): string {
  if (uploads.length === 1) return uploads[0].path;
  throw new InputError(`An exam has one ${uploads[0].kind}.`, 'Give a single file.');
}

/** OMRChecker's files can name others, which an upload must not make the server open. */
async function refuseIfItPoints(path: string, pointers: RegExp, remedy: string): Promise<void> {
  if (extname(path).toLowerCase() !== '.json' || !pointers.test(JSON.stringify(await readJson(path)))) return;
  throw new InputError('It depends on other files.', remedy, path);
}

/** `key-B.txt` is for version B. A lone `quiz-3.txt` is not for version 3, though one among several such files is. */
function versionInName(name: string, isOneOfSeveral: boolean): string | undefined {
  const stem = parse(name).name.toUpperCase();
  const ending = isOneOfSeveral ? /(?:^|[\s_-])([\p{L}\d])$/u : /(?:^|[\s_-])([A-H])$/;
  return (/(?:VERSION|FORM)[\s_-]*(\d)$/.exec(stem) ??
    /(?:KEY|VERSION)([A-H])$/.exec(stem) ??
    ending.exec(stem))?.[1];
}

/** The version that a key itself gives comes first, then that of its file's name, then the one that the page has open. */
async function readUploadedKey({ path, name }: Upload, { exam, uploads, version }: Intake): Promise<KeyFile> {
  await refuseIfItPoints(path, /"source_type":"csv"/, 'Give the table of answers itself.');
  const file = await readKeys([path], { layout: exam.settings.layout ?? undefined });
  const [draft] = file.drafts;
  const named = versionInName(name, uploads.length > 1);
  if (file.drafts.length > 1 || draft.version !== null) {
    const isAtOdds = file.drafts.length === 1 && named && named !== draft.version;
    const warnings = isAtOdds
      ? [`${name}: It says that it is for version ${draft.version}, and is taken so, whatever its name.`]
      : [];
    return { ...file, warnings: [...file.warnings, ...warnings] };
  }
  if (!named && uploads.length > 1)
    throw new InputError(
      'Its name gives no version.',
      'Name several keys like key-A.txt and key-B.txt.',
      name,
    );
  return { ...file, drafts: [{ ...draft, version: named ?? version ?? null }] };
}

const INTAKES: Record<UploadKind, (intake: Intake) => Promise<Outcome>> = {
  async scans({ steps, uploads, onProgress }) {
    const wanted = uploads.filter(({ name }) => !CLUTTER_NAME.test(name));
    const scans = wanted.filter(({ name }) => looksLikeScan(name));
    if (scans.length === 0)
      throw new InputError(
        'No scans were found.',
        'Give images or PDFs. A key or a roster goes under Set up.',
      );
    const others = wanted.map(({ name }) => name).filter((name) => !looksLikeScan(name));
    const ignored =
      others.length > 0 ? [`Ignored, as not named like an image or a PDF: ${listed(others)}.`] : [];
    return { warnings: [...ignored, ...(await steps.addScans(scans, { onProgress }))] };
  },

  async key(intake) {
    const { exam, steps, uploads, onProgress } = intake;
    const files: KeyFile[] = [];
    for (const upload of uploads) files.push(await readUploadedKey(upload, intake));
    const drafts = files.flatMap((file) => file.drafts);
    const twice = drafts.find((draft) => drafts.find(({ version }) => version === draft.version) !== draft);
    if (twice) throw new InputError(`There are several keys for version ${twice.version}.`, 'Give one.');
    const { update, warnings } = withAddedKeys(drafts, exam.settings);
    const names = drafts.map(({ version }) => nameOfKey(version));
    const later = await steps.changeSettings(`adding ${listed(names)}`, update, onProgress);
    return {
      warnings: [...files.flatMap((file) => file.warnings), ...warnings, ...later],
      versions: drafts.map(({ version }) => version),
      notes: [
        ...files.flatMap((file) => file.notes ?? []),
        `Taken as ${listed(drafts.map(({ entries }, place) => `${names[place]}, with ${counted(entries.length, 'question')}`))}.`,
      ],
    };
  },

  async roster({ steps, uploads, idColumn, nameColumn, onProgress }) {
    const { roster, warnings, notes } = await readRoster(only(uploads), { idColumn, nameColumn });
    await steps.changeSettings('adding the roster', { settings: { roster } }, onProgress);
    return { warnings, notes };
  },

  async layout({ steps, uploads, onProgress }) {
    const path = only(uploads);
    await refuseIfItPoints(path, /"fieldBlocks":/, 'Set the form up from a picture of it.');
    const layout = await blaming(path, async () => checkLayout(await readJson(path)));
    return { warnings: await steps.changeSettings('a new form', { settings: { layout } }, onProgress) };
  },

  async bank({ exam, steps, uploads, booklets = {}, onProgress }) {
    const outcome = await writeBooklets(exam, uploads, booklets, onProgress);
    steps.forgetSettings();
    return outcome;
  },
};

/** The outcome, and a failure, call each file what its sender did. */
export async function takeIn(intake: Intake): Promise<Outcome> {
  const renamed = (message: string) =>
    intake.uploads.reduce((text, { path, name }) => text.replaceAll(path, () => name), message);
  try {
    intake.exam.refresh();
    const { warnings, notes, versions } = await INTAKES[intake.kind](intake);
    return { versions, warnings: warnings.map(renamed), notes: notes?.map(renamed) };
  } catch (error) {
    if (error instanceof GradeError) error.message = renamed(error.message);
    throw error;
  }
}
