/** Answer sheets and booklets, which are kept in the exam's print folder. */
import { existsSync, readdirSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../base/errors.js';
import type { OnProgress } from '../../base/progress.js';
import type { Exam } from '../../exam/exam.js';
import { counted } from '../../exam/phrases.js';
import { examPaths } from '../../exam/store/folder.js';
import { onFile } from '../../io/file-error.js';
import { writeOutputs } from '../../io/write.js';
import type { KeyDraft } from '../../key/key.js';
import { COUNT_LIMITS } from '../../layout/printed/page-spec.js';
import { KeysWouldChange, makeBooklets } from '../../pdf/booklet/api.js';
import { recordPath } from '../../pdf/booklet/print-record.js';
import { sheetsForKeys } from '../../pdf/sheet/key-sheets.js';
import { printSheets } from '../../pdf/sheet/print-sheets.js';
import { choicesUsedBy } from '../../pdf/sheet/shape-from-key.js';
import { BankError, describeProblem } from '../../questions/problems.js';
import type { Upload } from '../files/uploads.js';
import type { Outcome } from '../jobs.js';
import type { BookletRequest, SheetRequest } from '../requests.js';
import type { PrintView } from './protocol.js';

const SHEETS_FILE = 'answer-sheets.pdf';

/** Named sheets are one PDF that is made in memory, and no printer takes a longer job. */
const MOST_NAMED_SHEETS = 5000;

export const hasBooklets = (folder: string) => existsSync(recordPath(folder));

export function printedFiles(folder: string): string[] {
  const { print } = examPaths(folder);
  return existsSync(print)
    ? readdirSync(print)
        .filter((name) => /^[^.].*\.pdf$/.test(name))
        .sort()
    : [];
}

function leastChoices(keys: KeyDraft[]): number | null {
  const unsized = keys.flatMap(({ entries }) =>
    entries.filter((one) => (one.kind ?? 'choice') === 'choice' && !one.choices && !one.labels),
  );
  return unsized.length > 0 ? choicesUsedBy(unsized) : null;
}

export function printView({ folder, roster, settings }: Exam): PrintView {
  const ids = roster?.students.map(({ id }) => id) ?? [];
  const longest = ids.reduce((most, { length }) => Math.max(most, length), 0);
  const fit = ids.length > 0 && longest <= COUNT_LIMITS.idDigits[1] && ids.every((id) => /^\d+$/.test(id));
  return {
    files: printedFiles(folder),
    hasBooklets: hasBooklets(folder),
    leastChoices: leastChoices(settings.keys),
    idDigits: fit ? longest : null,
  };
}

function classOf({ roster }: Exam) {
  if (!roster) throw new InputError('The exam has no roster.', 'Add one to print the names.');
  if (roster.students.length <= MOST_NAMED_SHEETS) return roster;
  throw new InputError(
    `The roster has more than ${MOST_NAMED_SHEETS} students.`,
    'Print sheets on which they give their IDs.',
  );
}

export async function writeSheets(
  exam: Exam,
  { fromKey, named, choices, questions, versions, ...shared }: SheetRequest,
): Promise<Outcome> {
  const { title, keys, reports } = exam.settings;
  if (fromKey && keys.length === 0)
    throw new InputError('The exam has no key.', 'Add one, or say how many questions there are.');
  const shape = fromKey
    ? sheetsForKeys(keys, { choices, numbers: shared.numbers })
    : { options: { questions, choices, versions }, notes: [] };
  const students = named ? classOf(exam).students : undefined;
  const { pdf, sheets, warnings } = await printSheets({
    ...shared,
    ...shape.options,
    title,
    students,
    font: reports.font,
  });
  const { print } = examPaths(exam.folder);
  await exam.update({ settings: { reports: { ...reports, paper: shared.paper } } });
  await onFile(print, 'written', () => mkdir(print, { recursive: true }));
  await writeOutputs([{ path: join(print, SHEETS_FILE), data: pdf }]);
  const pages = `${counted(sheets.length, 'sheet')} on ${counted(sheets.flat().length, 'page')}`;
  return { warnings, notes: [`${SHEETS_FILE} holds ${pages}.`, ...shape.notes] };
}

/** A bank that comes with its pictures is packed into an archive, so that their names never become paths. */
async function bankPath(uploads: Upload[]): Promise<string> {
  const [{ path }] = uploads;
  if (uploads.length === 1) return path;
  const { zipSync } = await import('fflate');
  const files = await Promise.all(uploads.map(async (one) => [one.name, await readFile(one.path)] as const));
  await onFile(path, 'written', () => writeFile(path, zipSync(Object.fromEntries(files), { level: 0 })));
  return path;
}

/** The library's advice names options of the command. These are the page's boxes for them. */
function withPageAdvice(error: unknown): unknown {
  if (error instanceof KeysWouldChange)
    return new InputError(
      error.problem.replace(/^It /, 'The exam '),
      'If no earlier booklet will be handed in, tick "Replace the keys".',
    );
  if (!(error instanceof BankError)) return error;
  const skip = error.problems.some(({ skippable }) => skippable)
    ? ', or tick "Leave out what cannot be printed"'
    : '';
  return new BankError(error.problems, error.file ?? 'The bank', `Mend the bank and drop it again${skip}.`);
}

export async function writeBooklets(
  exam: Exam,
  uploads: Upload[],
  { named, ...options }: BookletRequest,
  onProgress: OnProgress,
): Promise<Outcome> {
  const roster = named ? classOf(exam) : undefined;
  const made = await makeBooklets(await bankPath(uploads), exam.folder, {
    ...options,
    title: exam.settings.title,
    roster,
    onProgress,
  }).catch((error) => {
    throw withPageAdvice(error);
  });
  return {
    warnings: [...made.warnings, ...made.skipped.map((problem) => `Left out. ${describeProblem(problem)}`)],
    notes: [
      `Made ${counted(made.booklets.length, 'booklet')} of ${counted(made.questions, 'question')}. The exam has their keys.`,
      ...(named
        ? ['Print all.pdf on both sides: each booklet and each answer sheet begins on a new leaf.']
        : []),
    ],
  };
}
