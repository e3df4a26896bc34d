/** The page itself, with its scripts and styles. */
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Hono } from 'hono';
import { packagePath } from '../../io/package-files.js';
import type { PageKind } from '../protocol.js';

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css' };

/** `bundle` names the page's script and style sheet. */
export const htmlOf = (kind: PageKind, bundle = 'main') => `<!doctype html>
<html lang="en" data-page="${kind}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>omr-grade</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${bundle}.css">
<script type="module" src="${bundle}.js"></script>
<noscript>This page needs JavaScript.</noscript>
</html>`;

/** Serves these of the built page's scripts and style sheets, each under its own name. */
export function assetRoutes(names: string[]): Hono {
  const routes = new Hono();
  for (const name of names) {
    const type = TYPES[extname(name)];
    if (!type) continue;
    routes.get(`/${name}`, async (c) =>
      c.body(await readFile(packagePath('dist', 'page', name), 'utf8'), 200, {
        'Content-Type': `${type}; charset=utf-8`,
      }),
    );
  }
  return routes;
}

/** The page with all that the build made for it, workers included. */
export function pageRoutes(kind: PageKind): Hono {
  return assetRoutes(readdirSync(packagePath('dist', 'page'))).get('/', (c) => c.html(htmlOf(kind)));
}
