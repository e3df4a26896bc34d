import { Hono } from 'hono';
import { cameraRoutes, type InvitePhone } from '../camera/routes.js';
import type { ExamSession } from '../exam-session.js';
import { formRoutes } from '../forms/routes.js';
import type { PageKind } from '../protocol.js';
import { changeRoutes } from './changes.js';
import { fileRoutes } from './files.js';
import { pageRoutes } from './page.js';
import { answerFailure } from './responses.js';
import { setupRoutes } from './setup.js';
import { viewRoutes } from './views.js';

/** Every address of one exam, relative to its page. */
export function examRoutes(session: ExamSession, kind: PageKind, invite?: InvitePhone): Hono {
  return new Hono()
    .route('/', pageRoutes(kind))
    .route('/api', viewRoutes(session))
    .route('/api', changeRoutes(session))
    .route('/api/forms', formRoutes(session))
    .route('/api/camera', cameraRoutes(session, invite))
    .route('/api', setupRoutes(session))
    .route('/', fileRoutes(session))
    .onError(answerFailure);
}
