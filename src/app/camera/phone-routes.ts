/** Every address that a phone's token opens. They are listed here, and share no router with the computer's page. */
import { Hono } from 'hono';
import type { ExamSession } from '../exam-session.js';
import { assetRoutes, htmlOf } from '../routes/page.js';
import { answerFailure } from '../routes/responses.js';
import { scanRoutes } from './routes.js';

const PHONE_FILES = ['phone.js', 'phone.css', 'camera.worker.js'];
const NO_EXAM = 'On the computer, open an exam and choose Scans, With a camera. Then load this page again.';

/**
 * Each exam that lets phones in has a number, from 1, and its page at `/N/`. So a phone stays with the exam whose title
 * it shows, whatever is opened on the computer later. The bare address leads to the exam that was offered last.
 */
export class PhoneRoutes {
  private readonly exams: { session: ExamSession; routes: Hono }[] = [];
  private latest?: number;

  readonly routes = new Hono()
    .get('/', (c) => (this.latest ? c.redirect(`${this.latest}/`) : c.text(NO_EXAM, 404)))
    .all('/:number{[0-9]+}/*', (c) => {
      const url = new URL(c.req.url);
      const [, number, ...rest] = url.pathname.split('/');
      const exam = this.exams[Number(number) - 1];
      if (!exam) return c.text(NO_EXAM, 404);
      if (rest.length === 0) return c.redirect(`${number}/`);
      url.pathname = `/${rest.join('/')}`;
      return exam.routes.fetch(new Request(url, c.req.raw));
    })
    .onError(answerFailure);

  /** Returns the exam's number. */
  offer(session: ExamSession): number {
    if (!this.exams.some((exam) => exam.session === session)) {
      const routes = new Hono()
        .get('/', (c) => c.html(htmlOf('exam', 'phone')))
        .route('/', assetRoutes(PHONE_FILES))
        .route('/api/camera', scanRoutes(session))
        .onError(answerFailure);
      this.exams.push({ session, routes });
    }
    return (this.latest = 1 + this.exams.findIndex((exam) => exam.session === session));
  }
}
