import { chromium } from 'playwright-core';
import { findProgram } from '../support/needs.js';

export function launchBrowser(args: string[] = []) {
  return chromium.launch({
    executablePath: findProgram('chromium'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      ...args,
    ],
  });
}

/** A browser whose camera plays a Motion JPEG film in a loop, and which lets any page use it. */
export const launchWithCamera = (film: string) =>
  launchBrowser([
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-video-capture=${film}`,
  ]);
