/** The shapes of what the page sends. Whether a value fits the exam is for the exam to say. */
import type { Context } from 'hono';
import { z } from 'zod';
import { InputError } from '../base/errors.js';
import type { Change } from '../exam/store/correction-log.js';
import { UPLOAD_KINDS } from './protocol.js';

/** Longer than any ID, answer or field of a form. */
const text = z.string().max(200);
const question = z.int().nonnegative();
const keyChange = z.object({
  accepted: z.array(text).max(100).optional(),
  role: z.enum(['scored', 'bonus', 'free', 'dropped']).optional(),
});

export const CHANGE: z.ZodType<Change> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('answer'), sheet: text, question, value: text.nullable() }),
  z.object({ kind: z.literal('field'), sheet: text, field: text, value: text.nullable() }),
  z.object({ kind: z.literal('student'), sheet: text, value: text.nullable() }),
  z.object({ kind: z.literal('removed'), sheet: text, value: z.literal(true).nullable() }),
  z.object({ kind: z.literal('key'), key: text, question, value: keyChange.nullable() }),
]);

/** The `lastCorrection` of the view in which a change was made. */
export const SEEN = z.object({ seen: z.coerce.number().int().nonnegative().optional() });

export const NEW_EXAM = z.object({ title: text.trim().min(1) });
export const UNDO = z.object({ id: z.int() });
export const UPLOAD = z.object({ kind: z.enum(UPLOAD_KINDS), name: z.string().min(1).max(1000) });
export const INTAKE = z.object({ kind: z.enum(UPLOAD_KINDS), uploads: z.array(text).min(1) });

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
