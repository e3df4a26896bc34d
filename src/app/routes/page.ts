/** The page itself, with its scripts and styles. */
import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Hono } from 'hono';
import { packagePath } from '../../io/package-files.js';
import type { PageKind } from '../protocol.js';

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css' };

const htmlOf = (kind: PageKind) => `<!doctype html>
<html lang="en" data-page="${kind}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>omr-grade</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="main.css">
<script type="module" src="main.js"></script>
<noscript>This page needs JavaScript.</noscript>
</html>`;

/** Every script and style sheet that the build made is served under its own name, workers included. */
export function pageRoutes(kind: PageKind): Hono {
  const routes = new Hono().get('/', (c) => c.html(htmlOf(kind)));
  for (const name of readdirSync(packagePath('dist', 'page'))) {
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
