/** Every address of the server. No part of a request ever becomes part of a path on disk. */
import { readFile } from 'node:fs/promises';
import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { GradeError } from '../base/errors.js';
import { packagePath } from '../io/package-files.js';
import type { ExamSession } from './exam-session.js';
import { type Download, examFile, filesView, sheetReport } from './files/downloads.js';
import { confine, guard } from './guard.js';
import { messageOf } from './jobs.js';
import { SIDE_PX } from './pictures.js';
import { bodyOf, CHANGE, checked, INTAKE, SEEN, UNDO, UPLOAD } from './requests.js';
import { classView, rosterView, sheetList } from './views/lists.js';
import { sheetView } from './views/sheet.js';

/** Room for the IDs of 50,000 uploads, the most files that an exam takes at once. */
const MOST_JSON_BYTES = 2_000_000;

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Review</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="main.css">
<script type="module" src="main.js"></script>
<noscript>The review page needs JavaScript.</noscript>
</html>`;

const ASSETS = { 'main.js': 'text/javascript', 'main.css': 'text/css' };

function found<T>(value: T | null | undefined): T {
  if (value === undefined || value === null) {
    throw new HTTPException(404, { message: 'The exam has no such page or file.' });
  }
  return value;
}

function jpeg(c: Context, bytes: Uint8Array): Response {
  return c.body(new Uint8Array(bytes), 200, { 'Content-Type': 'image/jpeg' });
}

function attachment(c: Context, { name, type, body }: Download): Response {
  const disposition = `attachment; filename*=UTF-8''${encodeURIComponent(name)}`;
  return c.body(body, 200, { 'Content-Type': type, 'Content-Disposition': disposition });
}

function viewRoutes(session: ExamSession): Hono {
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

function changeRoutes(session: ExamSession): Hono {
  const small = bodyLimit({
    maxSize: MOST_JSON_BYTES,
    onError: (c) => c.json({ error: 'The request is too large.' }, 413),
  });
  return new Hono()
    .post('/corrections', small, async (c) => {
      const { seen } = checked(SEEN, c.req.query());
      return c.json(await session.correct(await bodyOf(c, CHANGE), seen));
    })
    .post('/undo', small, async (c) => c.json(await session.undo((await bodyOf(c, UNDO)).id)))
    .post('/uploads', async (c) => {
      const { kind, name } = checked(UPLOAD, c.req.query());
      return c.json({ id: await session.uploads.receive(kind, name, c.req.raw) });
    })
    .post('/intake', small, async (c) => {
      const { kind, uploads } = await bodyOf(c, INTAKE);
      session.takeIn(kind, uploads);
      return c.json({}, 202);
    })
    .post('/reports', (c) => {
      session.files.writeReports();
      return c.json({}, 202);
    });
}

function fileRoutes({ live, pictures }: ExamSession): Hono {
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

export function createApp(session: ExamSession, token: string, port: number): Hono {
  const app = new Hono().use(confine, guard(token, port));
  const root = `/${token}`;
  app.get(root, (c) => c.redirect(`${root}/`));
  app.get(`${root}/`, (c) => c.html(PAGE));
  for (const [name, type] of Object.entries(ASSETS)) {
    app.get(`${root}/${name}`, async (c) =>
      c.body(await readFile(packagePath('dist', 'page', name), 'utf8'), 200, {
        'Content-Type': `${type}; charset=utf-8`,
      }),
    );
  }
  return app
    .route(`${root}/api`, viewRoutes(session))
    .route(`${root}/api`, changeRoutes(session))
    .route(root, fileRoutes(session))
    .onError((error, c) => {
      if (error instanceof HTTPException) return c.json({ error: error.message }, error.status);
      return c.json({ error: messageOf(error) }, error instanceof GradeError ? 400 : 500);
    });
}
