import { spawn } from 'node:child_process';
import { startReview } from '../app/server.js';

export interface ReviewCommandOptions {
  port?: number;
  open: boolean;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

function openBrowser(url: string): void {
  const [program, ...options] = OPENERS[process.platform] ?? ['xdg-open'];
  const tell = () => console.error('No browser could be opened. Paste the address into one.');
  spawn(program, [...options, url], { stdio: 'ignore', detached: true })
    .on('error', tell)
    .on('exit', (code) => code && tell())
    .unref();
}

/** Resolves at the first signal. A second one then ends the process at once. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = () => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

export async function runReview(folder: string, { port, open }: ReviewCommandOptions): Promise<void> {
  const server = await startReview(folder, { port });
  const stopped = stopSignal();
  console.log(server.url);
  console.error(`Reviewing ${folder}. Each correction is saved at once. Press Ctrl+C to stop.`);
  if (open) openBrowser(server.url);
  await stopped;
  console.error('Stopping once the files are written. Press Ctrl+C again to stop now.');
  for (const warning of await server.close()) console.error(warning);
}
