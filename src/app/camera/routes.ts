import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { ExamSession } from '../exam-session.js';
import { ScanReceiver } from './scan-receiver.js';
import { MOST_PHOTO_MB, type PhoneInvitation } from './protocol.js';

/** Lets phones scan into an exam, and tells how they reach it. */
export type InvitePhone = (session: ExamSession) => Promise<PhoneInvitation>;

const photoSized = bodyLimit({
  maxSize: MOST_PHOTO_MB * 1e6,
  onError: (c) => c.json({ error: `The photo is larger than ${MOST_PHOTO_MB} MB.` }, 413),
});

/** All that a phone can ask of an exam. */
export function scanRoutes(session: ExamSession): Hono {
  const receiver = new ScanReceiver(session);
  return new Hono()
    .get('/', (c) => c.json(receiver.view()))
    .post('/scans', photoSized, async (c) =>
      c.json(await receiver.add(Buffer.from(await c.req.arrayBuffer()))),
    );
}

/** The addresses of the computer's own Scan view. */
export function cameraRoutes(session: ExamSession, invite?: InvitePhone): Hono {
  return scanRoutes(session).get('/phone', async (c) => c.json((await invite?.(session)) ?? null));
}
