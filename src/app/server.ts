import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Hono } from 'hono';
import { InputError } from '../base/errors.js';
import type { InvitePhone } from './camera/routes.js';

const LOOPBACK = '127.0.0.1';
const TOKEN_BYTES = 24;

export interface ReviewOptions {
  /** A free one if left out. */
  port?: number;
  /** Also listens on the local network, over HTTPS, for phones that add scans. Off if left out. */
  phone?: boolean;
  /** The IPv4 address of this computer on which to listen for phones. Its private address if left out. */
  phoneAddress?: string;
  /** A free one if left out. */
  phonePort?: number;
}

export interface ReviewServer {
  /** The page's address. Whoever has it can read and change the exam. */
  url: string;
  /** The address for phones, if they are let in. Whoever has it can add scans and see their results, and no more. */
  phoneUrl?: string;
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
  routes(invite?: InvitePhone): Hono | Promise<Hono>;
  close(): Promise<string[]>;
}

async function listenForPhones({ phone, phoneAddress, phonePort }: ReviewOptions) {
  if (!phone) return undefined;
  const { startPhoneServer } = await import('./camera/phone-server.js');
  return startPhoneServer(phoneAddress, phonePort);
}

async function serve(site: Site, options: ReviewOptions): Promise<ReviewServer> {
  const [{ getRequestListener }, { createApp }] = await Promise.all([
    import('@hono/node-server'),
    import('./app.js'),
  ]);
  const phones = await listenForPhones(options).catch(async (error) => {
    await site.close();
    throw error;
  });
  const routes = await site.routes(phones?.invite);
  const server = await listen(options.port ?? 0).catch(async (error) => {
    phones?.close();
    await site.close();
    throw error;
  });
  const address = server.address() as AddressInfo;
  const token = randomBytes(TOKEN_BYTES).toString('hex');
  const origins = [LOOPBACK, 'localhost'].map((name) => `http://${name}:${address.port}`);
  const app = createApp(routes, token, origins);
  server.on('request', getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  return {
    url: `http://${LOOPBACK}:${address.port}/${token}/`,
    ...(phones && { phoneUrl: phones.url }),
    close() {
      phones?.close();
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
  const routes = async (invite?: InvitePhone) => {
    // With one exam, a phone need not wait for the computer to choose it.
    await invite?.(session);
    return examRoutes(session, 'exam', invite);
  };
  return serve({ routes, close: () => session.close() }, options);
}

/** Serves a home page with all the exams in a folder, which may be new, to this computer alone. */
export async function startHome(folder: string, options: ReviewOptions = {}): Promise<ReviewServer> {
  const [{ ExamList }, { homeRoutes }] = await Promise.all([
    import('./home/exam-list.js'),
    import('./home/routes.js'),
  ]);
  const exams = new ExamList(folder);
  return serve({ routes: (invite) => homeRoutes(exams, invite), close: () => exams.close() }, options);
}
