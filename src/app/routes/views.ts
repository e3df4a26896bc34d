/** What the page reads. */
import { Hono } from 'hono';
import type { ExamSession } from '../exam-session.js';
import { filesView } from '../files/downloads.js';
import { classView, rosterView, sheetList } from '../views/lists.js';
import { sheetView } from '../views/sheet.js';
import { found } from './responses.js';

export function viewRoutes(session: ExamSession): Hono {
  const { live } = session;
  return new Hono()
    .get('/overview', (c) => c.json(session.overview()))
    .get('/queue', (c) => c.json(session.queue()))
    .get('/sheets', (c) => c.json(sheetList(live.results().sheets, session.refused())))
    .get('/sheets/:id', async (c) =>
      c.json(await sheetView(found(live.sheet(c.req.param('id'))), live.snapshot())),
    )
    .get('/roster', (c) => c.json(rosterView(live.results(), live.exam.settings.roster)))
    .get('/class', (c) => c.json(classView(live.snapshot())))
    .get('/files', (c) => c.json(filesView(live)));
}
