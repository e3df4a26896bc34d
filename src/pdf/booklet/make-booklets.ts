/** From a question bank to an exam's folder with booklets to print. */
import { parse, resolve } from 'node:path';
import { definedOnly } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { Exam } from '../../exam/exam.js';
import { readRoster } from '../../exam/roster/read-roster.js';
import { type Bank, questionsOf } from '../../questions/bank.js';
import { bankWarnings } from '../../questions/bank-warnings.js';
import { BankError, inBankOrder } from '../../questions/problems.js';
import { readBank } from '../../questions/read-bank.js';
import {
  type BookletOptions,
  HIGHEST_SEED,
  type MadeBooklets,
  MOST_PRINTED_QUESTIONS,
  MOST_VERSIONS,
} from './options.js';
import { planVersions } from './plan.js';
import { printBooklets } from './print-booklets.js';
import { keysPath, saveBooklets } from './save-booklets.js';
import { setBank } from './set-bank.js';

function checkOptions({ versions = 1, seed = 0 }: BookletOptions): void {
  if (!Number.isInteger(versions) || versions < 1 || versions > MOST_VERSIONS)
    throw new InputError(`There cannot be ${versions} versions.`, `Ask for 1 to ${MOST_VERSIONS}.`);
  if (!Number.isInteger(seed) || seed < 0 || seed > HIGHEST_SEED)
    throw new InputError(`The seed cannot be ${seed}.`, `Give a whole number from 0 to ${HIGHEST_SEED}.`);
}

function checkBank(bank: Bank, path: string, skipUnsupported: boolean, booklets: number): void {
  const problems = inBankOrder(bank.problems);
  const fatal = problems.filter((problem) => !(skipUnsupported && problem.skippable));
  if (fatal.length > 0) throw new BankError(fatal, path);
  const count = questionsOf(bank).length;
  if (count === 0 && problems.length > 0)
    throw new BankError(problems, path, 'No question is left to print. Mend the bank.');
  if (count === 0) throw new InputError('It holds no questions.', 'Check that it is the right file.', path);
  if (count * booklets > MOST_PRINTED_QUESTIONS) {
    const problem = `${booklets} booklets of ${count} questions are more than ${MOST_PRINTED_QUESTIONS} questions in all.`;
    throw new InputError(problem, 'Make an exam for each part of the class.');
  }
}

async function classOf({ roster, idColumn, nameColumn }: BookletOptions) {
  const read =
    typeof roster === 'string'
      ? await readRoster(roster, { idColumn, nameColumn })
      : { roster, warnings: [], notes: [] };
  if (read.roster?.students.length === 0)
    throw new InputError('The roster has no students.', 'List at least one.');
  return { ...read, students: read.roster?.students.map(({ id, name }) => ({ id, name })) ?? [] };
}

export async function makeBooklets(
  questions: string,
  folder: string,
  options: BookletOptions = {},
): Promise<MadeBooklets> {
  checkOptions(options);
  const exam = new Exam(folder);
  const { shuffle = true, replace = false, skipUnsupported = false } = options;
  const { paper = exam.settings.reports.paper ?? 'letter', font = exam.settings.reports.font } = options;
  const { roster, students, warnings, notes = [] } = await classOf(options);
  const versions = options.versions ?? (roster ? 0 : 1);

  const set = await setBank(await readBank(questions), paper, font);
  const { bank } = set;
  checkBank(bank, questions, skipUnsupported, versions + students.length);
  const title = options.title ?? bank.title ?? parse(resolve(questions)).name;
  const plan = planVersions(exam, folder, {
    groups: bank.groups,
    versions,
    students,
    seed: options.seed,
    shuffle,
    replace,
  });
  const { outputs, booklets } = await printBooklets(set, plan, {
    ...options,
    folder,
    title,
    paper,
    versions,
    students,
  });

  const reports = {
    ...exam.settings.reports,
    ...definedOnly({ paper: options.paper, font: font && resolve(font) }),
  };
  const inputs = [questions, options.roster, font].filter((path) => typeof path === 'string');
  const saved = await saveBooklets(exam, {
    folder,
    plan,
    settings: { title, roster, reports },
    pdfs: outputs,
    inputs,
  });
  const lacking = set.setting.fonts.sans.glyphWarnings([title, ...students.map((student) => student.name)]);
  return {
    title,
    format: bank.format,
    seed: plan.record.seed,
    questions: plan.keys[0].entries.length,
    files: outputs.map(({ path }) => path),
    keysFile: keysPath(folder),
    booklets,
    skipped: inBankOrder(bank.problems),
    notes,
    warnings: [
      ...bankWarnings(bank).map((warning) => `${questions}: ${warning}`),
      ...warnings,
      ...lacking,
      ...saved,
    ],
  };
}
