import { timingSafeEqual } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';
import { secureHeaders } from 'hono/secure-headers';

function isToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Lets through only the page's own requests. The token is the first part of every path, and never a
 * cookie, which the browser would hand to every other port of this computer. The Host check defeats a
 * site that points its own name at the loopback address, and the Origin check one that posts from afar.
 */
export function guard(token: string, origins: string[]): MiddlewareHandler {
  const allowed = origins.map((origin) => new URL(origin));
  return async (c, next) => {
    const [host = '', origin] = [c.req.header('host'), c.req.header('origin')];
    const own = allowed.find((url) => url.host === host);
    if (!own) return c.text('Refused: the request names another host.', 403);
    if (origin !== undefined && origin !== own.origin) {
      return c.text('Refused: the request comes from another site.', 403);
    }
    if (!isToken(c.req.path.split('/')[1], token)) {
      return c.text('Refused: open the whole address that omr-grade gave when it started.', 403);
    }
    return next();
  };
}

/** Answers hold students' work, which no cache is to keep. */
export const uncached: MiddlewareHandler = async (c, next) => {
  await next();
  c.header('Cache-Control', 'no-store');
};

/** The page may load nothing but the server's own files, and no other page may frame it. */
export const confine = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: ["'self'"],
    // The camera's reader compiles its WebAssembly. Scripts still cannot be made from text.
    scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
    imgSrc: ["'self'", 'data:'],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  },
  strictTransportSecurity: false,
});
