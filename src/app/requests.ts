/** The shapes of what the page sends. Whether a value fits the exam is for the exam to say. */
import type { Context } from 'hono';
import { z } from 'zod';
import { InputError } from '../base/errors.js';
import type { Change } from '../exam/store/correction-log.js';
import { HIGHEST_QUESTION } from '../key/notation.js';
import { ID_STYLES } from '../layout/printed/page-spec.js';
import { PAPERS } from '../layout/printed/spec.js';
import { UPLOAD_KINDS } from './protocol.js';
import { ROW_KINDS, type ScoringForm } from './setup/protocol.js';

/** Longer than any ID, answer or field of a form. */
const text = z.string().max(200);
const question = z.int().nonnegative();
const keyChange = z.object({
  accepted: z.array(text).max(100).optional(),
  role: z.enum(['scored', 'bonus', 'free', 'dropped']).optional(),
});

const award = z.object({ points: z.number().optional(), comment: z.string().optional() });
const pageHelp = z.object({
  form: z.string().max(1000),
  corners: z
    .array(z.object({ x: z.number(), y: z.number() }))
    .max(4)
    .optional(),
  around: z.enum(['page', 'boxes']).optional(),
  typed: z.boolean().optional(),
});
const yes = z.literal(true).nullable();

export const CHANGE: z.ZodType<Change> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('answer'), sheet: text, question, value: text.nullable() }),
  z.object({ kind: z.literal('field'), sheet: text, field: text, value: text.nullable() }),
  z.object({ kind: z.literal('student'), sheet: text, value: text.nullable() }),
  z.object({ kind: z.literal('removed'), sheet: text, value: yes }),
  z.object({ kind: z.literal('key'), key: text, question, value: keyChange.nullable() }),
  z.object({ kind: z.literal('points'), sheet: text, question, value: award.nullable() }),
  z.object({ kind: z.literal('settled'), sheet: text, finding: text, value: yes }),
  z.object({ kind: z.literal('joined'), sheet: text, value: text.nullable() }),
  z.object({ kind: z.literal('distinct'), sheet: text, value: yes }),
  z.object({ kind: z.literal('page'), sheet: text, value: pageHelp.nullable() }),
]);
export const CHANGES = z.array(CHANGE).min(1);

const count = z.coerce.number().int().nonnegative().optional();

/** The `lastCorrection` of the view in which a change was made. */
export const SEEN = z.object({ seen: count });

export const NEW_EXAM = z.object({ title: text.trim().min(1) });
export const UNDO = z.object({ id: z.int() });
export const UPLOAD = z.object({ kind: z.enum(UPLOAD_KINDS), name: z.string().min(1).max(1000) });

export const LIST = z.object({
  search: text.optional(),
  from: count,
  count,
  order: z.literal('score').optional(),
  only: z.literal('absent').optional(),
});
/** The ID of an entry, or a section. */
export const QUEUE_PLACE = z.object({ of: z.string() });

const version = text.min(1).nullable();
const number = z.int().optional();
const flag = z.boolean().optional();
const printing = {
  paper: z.enum(PAPERS).optional(),
  id: z.enum(ID_STYLES).optional(),
  idDigits: number,
  versions: number,
  named: flag,
};

export const SHEETS = z.object({
  ...printing,
  fromKey: flag,
  questions: number,
  choices: number,
  numbers: z.enum(['boxes', 'written']).optional(),
});
export type SheetRequest = z.infer<typeof SHEETS>;

const BOOKLETS = z.object({ ...printing, shuffle: flag, skipUnsupported: flag, replace: flag });
export type BookletRequest = z.infer<typeof BOOKLETS>;

export const INTAKE = z.object({
  kind: z.enum(UPLOAD_KINDS),
  uploads: z.array(text).min(1),
  /** For a key that names no version itself. */
  version: version.optional(),
  idColumn: text.optional(),
  nameColumn: text.optional(),
  booklets: BOOKLETS.optional(),
});
export type IntakeRequest = z.infer<typeof INTAKE>;

const keyRow = z.object({
  number: question.max(HIGHEST_QUESTION),
  kind: z.enum(ROW_KINDS),
  answer: text,
  points: text,
});
export const KEY_ROWS = z.object({
  version,
  rows: z.array(keyRow).max(HIGHEST_QUESTION),
  choices: z.int().min(2).max(26).optional(),
});
export const KEY_MOVE = z.object({ from: version, to: version.optional() });

const questions = z.string().max(10_000);
export const SCORING: z.ZodType<ScoringForm> = z.object({
  title: text.trim().min(1),
  points: text,
  penalty: text,
  blank: text,
  partial: z.boolean(),
  minScore: text,
  weights: z.array(z.object({ questions, points: text })),
  topics: z.array(z.object({ topic: text, questions })),
  bands: z.array(z.object({ grade: text, from: text })),
  hideKey: z.boolean(),
});
export const STUDENT = z.object({ id: text.trim().min(1), name: text.trim() });

export const ASSIGNMENT = z.object({ assignment: text.trim() });

export function checked<T>(shape: z.ZodType<T>, value: unknown): T {
  const { data, error } = shape.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(
    `The request is not valid (${[...path, message].join(': ')}).`,
    'Check it and try again.',
  );
}

export async function bodyOf<T>(c: Context, shape: z.ZodType<T>): Promise<T> {
  return checked(shape, await c.req.json().catch(() => undefined));
}
