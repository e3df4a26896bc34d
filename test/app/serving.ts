import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { GRADE } from '../support/command.js';

/** Starts the built `grade review` or `grade open`, and waits for its address. */
export async function serve(
  folder: string,
  { command = 'review', args = ['--no-open'], env = process.env } = {},
) {
  const child = spawn(process.execPath, [GRADE, command, folder, ...args], { env });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close');
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    ended.then(() => Promise.reject(new Error(`The server ended: ${stderr}`))),
  ]);
  return {
    url,
    get: async (path: string) => (await fetch(`${url}api/${path}`)).json(),
    post: (path: string, body?: unknown) =>
      fetch(`${url}api/${path}`, { method: 'POST', body: JSON.stringify(body) }),
    async stop(signal: NodeJS.Signals = 'SIGINT') {
      child.kill(signal);
      const [status] = await ended;
      return { status, stderr };
    },
  };
}
