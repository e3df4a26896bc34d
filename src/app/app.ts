/** Puts a set of routes behind the guard. No part of a request ever becomes part of a path on disk. */
import { Hono } from 'hono';
import { confine, guard, uncached } from './guard.js';
import { answerFailure } from './routes/responses.js';

export function createApp(routes: Hono, token: string, origins: string[]): Hono {
  return new Hono()
    .use(confine, uncached, guard(token, origins))
    .get(`/${token}`, (c) => c.redirect(`/${token}/`))
    .mount(`/${token}`, routes.fetch)
    .onError(answerFailure);
}
