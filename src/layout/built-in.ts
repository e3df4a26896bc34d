import { readModel } from '../base/platform.js';
import type { Layout } from './layout.js';
import { printedLayout } from './printed/by-name.js';

let classic: Layout | undefined;

/** The layout that a page is read with when nothing names another. */
export function classicLayout(): Layout {
  return (classic ??= readModel('layouts', 'classic.json') as Layout);
}

/** `classic`, or a sheet of `grade sheet` by the name that its readings carry. */
export function builtInLayout(name: string): Layout | undefined {
  if (name.toLowerCase() === 'classic') return classicLayout();
  return printedLayout(name) ?? undefined;
}
