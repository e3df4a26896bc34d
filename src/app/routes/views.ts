/** What the page reads. It asks for long lists a slice at a time. Without `count`, a program gets a whole list. */
import { type Context, Hono } from 'hono';
import type { ExamSession } from '../exam-session.js';
import { filesView } from '../files/downloads.js';
import type { QueueView } from '../protocol.js';
import { checked, LIST, QUEUE_PLACE } from '../requests.js';
import { classView, sheetList, studentList } from '../views/lists.js';
import { overviewOf } from '../views/overview.js';
import { refusedView } from '../views/refused.js';
import { sliceOf } from '../views/search.js';
import { sheetView } from '../views/sheet.js';
import { todoView } from '../views/todo.js';
import { writtenItems, writtenView } from '../views/written.js';
import { found } from './responses.js';

const listQuery = (c: Context) => checked(LIST, c.req.query());

export function viewRoutes(session: ExamSession): Hono {
  const { live } = session;
  const students = (c: Context) => {
    const { roster } = live.current();
    return roster ? studentList(live.results(), roster, listQuery(c)) : null;
  };
  return new Hono()
    .get('/overview', (c) => c.json(overviewOf(session)))
    .get('/todo', (c) => c.json(todoView(session)))
    .get('/queue', (c) => c.json(session.queue()))
    .get('/queue/slice', (c) =>
      c.json<QueueView>({
        ...sliceOf(session.queue(), listQuery(c)),
        lastCorrection: live.exam.lastCorrection,
      }),
    )
    .get('/queue/place', (c) => {
      const { of } = checked(QUEUE_PLACE, c.req.query());
      return c.json(session.queue().findIndex(({ id, section }) => id === of || section === of));
    })
    .get('/sheets', (c) => c.json(sheetList(live.results().sheets, session.refused(), listQuery(c))))
    .get('/sheets/:id', async (c) => c.json(await sheetView(found(live.sheet(c.req.param('id'))), live)))
    .get('/refused/:id', async (c) =>
      c.json(await refusedView(found(live.refused(c.req.param('id'))), session)),
    )
    .get('/written', (c) => c.json(writtenItems(live.results())))
    .get('/written/:item', (c) => c.json(found(writtenView(live, Number(c.req.param('item')), listQuery(c)))))
    .get('/roster', (c) => c.json(students(c)?.rows ?? null))
    .get('/students', (c) => c.json(students(c)))
    .get('/class', (c) => c.json(classView(live.snapshot(), listQuery(c))))
    .get('/files', (c) => c.json(filesView(live)));
}
