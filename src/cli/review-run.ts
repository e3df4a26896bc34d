import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { type ReviewOptions, type ReviewServer, startHome, startReview } from '../app/server.js';

export interface ReviewCommandOptions extends ReviewOptions {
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

async function invitePhones(url: string): Promise<void> {
  const { qrForTerminal } = await import('../app/camera/qr-code.js');
  console.error(`On a phone on the same network, open this code or ${url}`);
  console.error(await qrForTerminal(url));
  console.error(
    "The phone's browser will warn about the certificate, which this computer made itself. Go on to the site.",
  );
}

async function serveUntilStopped(server: ReviewServer, greeting: string, open: boolean): Promise<void> {
  const stopped = stopSignal();
  console.log(server.url);
  console.error(`${greeting} Each change is saved at once. Press Ctrl+C to stop.`);
  if (server.phoneUrl) await invitePhones(server.phoneUrl);
  if (open) openBrowser(server.url);
  await stopped;
  console.error('Stopping once the files are written. Press Ctrl+C again to stop now.');
  for (const warning of await server.close()) console.error(warning);
}

export async function runReview(folder: string, { open, ...options }: ReviewCommandOptions): Promise<void> {
  await serveUntilStopped(await startReview(folder, options), `Reviewing ${folder}.`, open);
}

export async function runOpen(folder: string, { open, ...options }: ReviewCommandOptions): Promise<void> {
  await serveUntilStopped(
    await startHome(folder, options),
    `Your exams are kept in ${resolve(folder)}.`,
    open,
  );
}
