/** Corrections and uploads. */
import { Hono } from 'hono';
import type { ExamSession } from '../exam-session.js';
import { bodyOf, CHANGE, CHANGES, checked, INTAKE, SEEN, UNDO, UPLOAD } from '../requests.js';
import { smallBody } from './responses.js';

export function changeRoutes(session: ExamSession): Hono {
  return new Hono()
    .post('/corrections', smallBody, async (c) => {
      const { seen } = checked(SEEN, c.req.query());
      return c.json((await session.correct([await bodyOf(c, CHANGE)], seen))[0]);
    })
    .post('/corrections/together', smallBody, async (c) => {
      const { seen } = checked(SEEN, c.req.query());
      return c.json(await session.correct(await bodyOf(c, CHANGES), seen));
    })
    .post('/undo', smallBody, async (c) => c.json(await session.undo((await bodyOf(c, UNDO)).id)))
    .post('/undo/step', smallBody, async (c) => c.json(await session.undoStep((await bodyOf(c, UNDO)).id)))
    .post('/uploads', async (c) => {
      const { kind, name } = checked(UPLOAD, c.req.query());
      return c.json({ id: await session.uploads.receive(kind, name, c.req.raw) });
    })
    .post('/intake', smallBody, async (c) => {
      session.takeIn(await bodyOf(c, INTAKE));
      return c.json({}, 202);
    })
    .post('/reports', (c) => {
      session.files.writeReports();
      return c.json({}, 202);
    });
}
