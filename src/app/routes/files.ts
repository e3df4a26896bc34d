/** Pictures and downloads. */
import { Hono } from 'hono';
import { pagesOf } from '../../exam/submissions/pages-of.js';
import type { ExamSession } from '../exam-session.js';
import { examFile, printedFile, sheetReport } from '../files/downloads.js';
import { SIDE_PX } from '../pictures.js';
import { sheetView } from '../views/sheet.js';
import { attachment, found, jpeg } from './responses.js';

export function fileRoutes({ live, pictures }: ExamSession): Hono {
  return new Hono()
    .get('/pictures/refused/:id', async (c) =>
      jpeg(c, await pictures.whole(found(live.refused(c.req.param('id'))?.source))),
    )
    .get('/pictures/:id/:part', async (c) => {
      const { id, part } = c.req.param();
      const sheet = found(live.sheet(id));
      const pageWith = (wanted?: string) => found(pagesOf(sheet).find((page) => page.id === wanted));
      if (live.typedPages().has(id) && (part === 'page' || part === 'name'))
        return jpeg(c, await pictures.whole(pageWith(id).scan, SIDE_PX.page));
      if (part === 'page') {
        const page = pageWith(id);
        return jpeg(c, await pictures.cut(page, { x: 0, y: 0, ...page.layout.page }, SIDE_PX.page));
      }
      const { nameArea, parts } = await sheetView(sheet, live);
      if (part === 'name') return jpeg(c, await pictures.cut(sheet, nameArea, SIDE_PX.detail));
      const { page, view, award } = found(parts.find((other) => other.id === part));
      return jpeg(
        c,
        await pictures.cut(pageWith(page), found(view), award ? SIDE_PX.writing : SIDE_PX.detail),
      );
    })
    .get('/reports/:id', async (c) =>
      attachment(c, await sheetReport(live, found(live.sheet(c.req.param('id'))))),
    )
    .get('/files/:name', async (c) => attachment(c, found(await examFile(live, c.req.param('name')))))
    .get('/print/:name', (c) => attachment(c, found(printedFile(live, c.req.param('name')))));
}
