import { readModel } from '../base/package-files.js';
import type { Layout } from './layout.js';

let classic: Layout | undefined;

/** The layout that a page is read with when nothing names another. */
export function classicLayout(): Layout {
  return (classic ??= readModel('layouts', 'classic.json') as Layout);
}
