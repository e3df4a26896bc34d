/** OMRChecker's evaluation.json as a key. */
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { atLine, blaming, InputError } from '../base/errors.js';
import { readJson } from '../io/json.js';
import { readTable } from '../io/table.js';
import type { KeyDraft, KeyEntry } from '../key/key.js';
import { parsePoints, parseQuestionRange } from '../key/notation.js';

const Points = z.union([z.number(), z.string()]);
const Marking = z.object({ correct: Points, incorrect: Points, unmarked: Points });
const Answer = z.union([z.string(), z.array(z.string()), z.array(z.tuple([z.string(), Points]))]);
const Evaluation = z.object({
  source_type: z.enum(['custom', 'csv']),
  options: z.object({
    questions_in_order: z.array(z.string()).optional(),
    answers_in_order: z.array(Answer).optional(),
    answer_key_csv_path: z.string().optional(),
    answer_key_image_path: z.string().optional(),
  }),
  marking_schemes: z
    .object({ DEFAULT: Marking })
    .catchall(z.object({ questions: z.union([z.string(), z.array(z.string())]), marking: Marking })),
});

type Evaluation = z.infer<typeof Evaluation>;
type ScanReader = (path: string) => Promise<KeyDraft[]>;

const REMEDY = 'Mend it as OMRChecker documents.';

function checked(value: unknown): Evaluation {
  const { data, error } = Evaluation.safeParse(value);
  if (!error) return data;
  const problems = error.issues.map(({ path, message }) => `${path.join('.') || 'the whole'}: ${message}`);
  throw new InputError(`It is not an OMRChecker evaluation (${problems.join('; ')}).`, REMEDY);
}

const toPoints = (points: number | string) => (typeof points === 'number' ? points : parsePoints(points));

function acceptedOf(answer: z.infer<typeof Answer>): KeyEntry['accepted'] {
  return (typeof answer === 'string' ? [answer] : answer)
    .map((one) => (typeof one === 'string' ? { answer: one } : { answer: one[0], points: toPoints(one[1]) }))
    .filter((one) => one.answer !== '');
}

/** In these files `D,E` takes either answer, and a list may be written out with either kind of quote. */
function parseCsvAnswer(cell: string): KeyEntry['accepted'] {
  const bare = cell.replace(/\s/g, '');
  if (!bare.startsWith('[')) return acceptedOf(bare.split(','));
  try {
    return acceptedOf(Answer.parse(JSON.parse(bare.replaceAll("'", '"'))));
  } catch {
    throw new InputError(`${cell} is not a list of answers.`, REMEDY);
  }
}

async function entriesOfCsv(path: string): Promise<KeyEntry[]> {
  return (await readTable(path)).flatMap(({ line, cells: [question, ...answer] }) =>
    atLine(line, () =>
      parseQuestionRange(question).map((number) => ({ number, accepted: parseCsvAnswer(answer.join(',')) })),
    ),
  );
}

async function entriesOfScan(
  path: string,
  numbers: number[] | undefined,
  read: ScanReader,
): Promise<KeyEntry[]> {
  const entries = (await read(path)).at(0)?.entries ?? [];
  const entryFor = (number: number): KeyEntry =>
    entries.find((entry) => entry.number === number) ?? { number, accepted: [], doubt: 'nothing is marked' };
  return numbers?.map(entryFor) ?? entries;
}

async function entriesOf(
  { source_type, options }: Evaluation,
  folder: string,
  read: ScanReader,
): Promise<KeyEntry[]> {
  const numbers = options.questions_in_order?.flatMap(parseQuestionRange);
  if (source_type === 'custom') {
    const answers = options.answers_in_order ?? [];
    if (numbers?.length !== answers.length) {
      throw new InputError(
        `It lists ${numbers?.length ?? 0} questions but ${answers.length} answers.`,
        REMEDY,
      );
    }
    return numbers.map((number, place) => ({ number, accepted: acceptedOf(answers[place]) }));
  }
  const [table, scan] = [options.answer_key_csv_path, options.answer_key_image_path].map(
    (path) => path && resolve(folder, path),
  );
  if (table && (existsSync(table) || !scan)) return blaming(table, () => entriesOfCsv(table));
  if (scan) return entriesOfScan(scan, numbers, read);
  throw new InputError('It names neither answer_key_csv_path nor answer_key_image_path.', REMEDY);
}

function markingsByQuestion({ marking_schemes }: Evaluation): Map<number, z.infer<typeof Marking>> {
  const markings = new Map<number, z.infer<typeof Marking>>();
  for (const [name, section] of Object.entries(marking_schemes)) {
    if (!('questions' in section)) continue;
    for (const number of [section.questions].flat().flatMap(parseQuestionRange)) {
      if (markings.has(number))
        throw new InputError(`Section ${name} overlaps another at q${number}.`, REMEDY);
      markings.set(number, section.marking);
    }
  }
  return markings;
}

export async function readEvaluation(path: string, read: ScanReader): Promise<KeyDraft> {
  const evaluation = checked(await readJson(path));
  const markings = markingsByQuestion(evaluation);
  const entries = (await entriesOf(evaluation, dirname(path), read)).map((entry) => {
    const { correct, incorrect, unmarked } = markings.get(entry.number) ?? evaluation.marking_schemes.DEFAULT;
    const priced = entry.accepted.some(({ points }) => points !== undefined);
    const points = priced ? undefined : toPoints(correct);
    return { ...entry, points, wrong: toPoints(incorrect), blank: toPoints(unmarked) };
  });
  return { version: null, entries };
}
