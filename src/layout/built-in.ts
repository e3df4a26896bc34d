import { readModel } from '../base/platform.js';
import type { Layout } from './layout.js';
import { sharedPlan } from './printed/plan.js';
import { specOfName } from './printed/spec.js';

let classic: Layout | undefined;

/** The layout that a page is read with when nothing names another. */
export function classicLayout(): Layout {
  return (classic ??= readModel('layouts', 'classic.json') as Layout);
}

/** `classic`, or a sheet of `grade sheet` by the name that its readings carry. */
export function builtInLayout(name: string): Layout | undefined {
  if (name.toLowerCase() === 'classic') return classicLayout();
  const spec = specOfName(name);
  return spec ? sharedPlan(spec)?.layout : undefined;
}
