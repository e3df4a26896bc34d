import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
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

/** Serves the review page of an exam's folder, which may be new, to this computer alone. */
export async function startReview(folder: string, { port = 0 }: ReviewOptions = {}): Promise<ReviewServer> {
  const [{ getRequestListener }, { createApp }, { ExamSession }] = await Promise.all([
    import('@hono/node-server'),
    import('./app.js'),
    import('./exam-session.js'),
  ]);
  const session = new ExamSession(folder);
  const server = await listen(port);
  const address = server.address() as AddressInfo;
  const token = randomBytes(TOKEN_BYTES).toString('hex');
  const app = createApp(session, token, address.port);
  server.on('request', getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  session.files.catchUp();
  return {
    url: `http://${LOOPBACK}:${address.port}/${token}/`,
    close() {
      server.close();
      server.closeAllConnections();
      return session.close();
    },
  };
}
