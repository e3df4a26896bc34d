/** Pictures and downloads. */
import { Hono } from 'hono';
import type { ExamSession } from '../exam-session.js';
import { examFile, sheetReport } from '../files/downloads.js';
import { SIDE_PX } from '../pictures.js';
import { sheetView } from '../views/sheet.js';
import { attachment, found, jpeg } from './responses.js';

export function fileRoutes({ live, pictures }: ExamSession): Hono {
  return new Hono()
    .get('/pictures/refused/:id', async (c) => {
      const page = live.results().rejected.find(({ id }) => id === c.req.param('id'));
      return jpeg(c, await pictures.whole(found(page?.source)));
    })
    .get('/pictures/:id/:part', async (c) => {
      const { id, part } = c.req.param();
      const sheet = found(live.sheet(id));
      const { page, nameArea, parts } = await sheetView(sheet, live.snapshot());
      if (part === 'page') return jpeg(c, await pictures.cut(sheet, page, SIDE_PX.page));
      const rect = part === 'name' ? nameArea : parts.find((other) => other.id === part)?.view;
      return jpeg(c, await pictures.cut(sheet, found(rect), SIDE_PX.detail));
    })
    .get('/reports/:id', async (c) =>
      attachment(c, await sheetReport(live, found(live.sheet(c.req.param('id'))))),
    )
    .get('/files/:name', async (c) => attachment(c, found(await examFile(live, c.req.param('name')))));
}
