import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Hono } from 'hono';
import { InputError } from '../base/errors.js';

const LOOPBACK = '127.0.0.1';
const TOKEN_BYTES = 24;

export interface ReviewOptions {
  /** A free one if left out. */
  port?: number;
}

export interface ReviewServer {
  /** The page's address. Whoever has it can read and change the exam. */
  url: string;
  /** Stops serving, and brings the folder's tables up to date. Returns warnings. */
  close(): Promise<string[]>;
}

async function listen(port: number): Promise<Server> {
  // A large stack may take longer to arrive than Node allows by default.
  const server = createServer({ requestTimeout: 0 }).listen(port, LOOPBACK);
  try {
    await once(server, 'listening');
    return server;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`;
    throw new InputError(`Port ${port} ${cause}.`, 'Choose another, or leave out --port.');
  }
}

/** What is served, and what has to be finished when serving stops. */
interface Site {
  routes: Hono;
  close(): Promise<string[]>;
}

async function serve(site: Site, { port = 0 }: ReviewOptions): Promise<ReviewServer> {
  const [{ getRequestListener }, { createApp }] = await Promise.all([
    import('@hono/node-server'),
    import('./app.js'),
  ]);
  const server = await listen(port).catch(async (error) => {
    await site.close();
    throw error;
  });
  const address = server.address() as AddressInfo;
  const token = randomBytes(TOKEN_BYTES).toString('hex');
  const app = createApp(site.routes, token, address.port);
  server.on('request', getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  return {
    url: `http://${LOOPBACK}:${address.port}/${token}/`,
    close() {
      server.close();
      server.closeAllConnections();
      return site.close();
    },
  };
}

/** Serves the page of one exam's folder, which may be new, to this computer alone. */
export async function startReview(folder: string, options: ReviewOptions = {}): Promise<ReviewServer> {
  const [{ ExamSession }, { examRoutes }] = await Promise.all([
    import('./exam-session.js'),
    import('./routes/exam.js'),
  ]);
  const session = new ExamSession(folder);
  // A damaged folder is refused before an address is printed, and the first request need not wait.
  session.queue();
  return serve({ routes: examRoutes(session, 'exam'), close: () => session.close() }, options);
}

/** Serves a home page with all the exams in a folder, which may be new, to this computer alone. */
export async function startHome(folder: string, options: ReviewOptions = {}): Promise<ReviewServer> {
  const [{ ExamShelf }, { homeRoutes }] = await Promise.all([
    import('./home/exam-shelf.js'),
    import('./home/routes.js'),
  ]);
  const shelf = new ExamShelf(folder);
  return serve({ routes: homeRoutes(shelf), close: () => shelf.close() }, options);
}
