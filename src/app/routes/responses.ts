/** The kinds of answer that the routes share. */
import type { Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { GradeError } from '../../base/errors.js';
import type { Download } from '../files/downloads.js';
import { messageOf } from '../messages.js';

/** Room for the IDs of 100,000 uploads, or for a pasted roster of as many students. */
const MOST_JSON_BYTES = 8_000_000;

/** Goes before every route that takes JSON. */
export const smallBody = bodyLimit({
  maxSize: MOST_JSON_BYTES,
  onError: (c) => c.json({ error: 'The request is too large.' }, 413),
});

export function found<T>(value: T | null | undefined): T {
  if (value === undefined || value === null) {
    throw new HTTPException(404, { message: 'The exam has no such page or file.' });
  }
  return value;
}

export function jpeg(c: Context, bytes: Uint8Array): Response {
  return c.body(new Uint8Array(bytes), 200, { 'Content-Type': 'image/jpeg' });
}

export function attachment(c: Context, { name, type, body }: Download): Response {
  const disposition = `attachment; filename*=UTF-8''${encodeURIComponent(name)}`;
  return c.body(body, 200, { 'Content-Type': type, 'Content-Disposition': disposition });
}

export function answerFailure(error: Error, c: Context): Response {
  if (error instanceof HTTPException) return c.json({ error: error.message }, error.status);
  return c.json({ error: messageOf(error) }, error instanceof GradeError ? 400 : 500);
}
