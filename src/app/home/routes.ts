import { Hono } from 'hono';
import type { InvitePhone } from '../camera/routes.js';
import type { ExamSession } from '../exam-session.js';
import { bodyOf, NEW_EXAM } from '../requests.js';
import { examRoutes } from '../routes/exam.js';
import { pageRoutes } from '../routes/page.js';
import { answerFailure, smallBody } from '../routes/responses.js';
import type { ExamList } from './exam-list.js';

const NO_EXAM = 'There is no such exam. It may have been moved or renamed.';

/** The home page, and under `exams/ID/` each exam with the same addresses as when it is served alone. */
export function homeRoutes(exams: ExamList, invite?: InvitePhone): Hono {
  const routesOf = new WeakMap<ExamSession, Hono>();
  return new Hono()
    .route('/', pageRoutes('home'))
    .get('/api/exams', (c) => c.json(exams.view()))
    .post('/api/exams', smallBody, async (c) =>
      c.json({ id: await exams.create((await bodyOf(c, NEW_EXAM)).title) }),
    )
    .all('/exams/:id/*', (c) => {
      const url = new URL(c.req.url);
      const [, , id, ...rest] = url.pathname.split('/');
      const session = exams.session(id);
      if (!session) return c.text(NO_EXAM, 404);
      if (rest.length === 0) return c.redirect(`${id}/`);
      const routes = routesOf.get(session) ?? examRoutes(session, 'exam-of-home', invite);
      routesOf.set(session, routes);
      url.pathname = `/${rest.join('/')}`;
      return routes.fetch(new Request(url, c.req.raw));
    })
    .onError(answerFailure);
}
