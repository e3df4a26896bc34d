/** A sheet of ours, of either edition, from the name of its layout. */
import type { Point, Rect } from '../../vision/geometry.js';
import type { Layout } from '../layout.js';
import { pageOfName, VERSION_PRINTED } from './page-spec.js';
import { planPage } from './plan-page.js';
import { planSheet } from './plan.js';
import { type SheetSpec, specOfName } from './spec.js';

/** What the reader needs to know of a printed page. */
export interface PrintedPage {
  layout: Layout;
  kind: SheetSpec['kind'];
  /** Whether the code names the version. */
  printsVersion: boolean;
  code: Rect;
  /** None in edition 1. */
  targets: Point[];
}

/** Every named booklet may have a layout of its own, so only the latest are kept. */
const MOST_KEPT = 64;
const kept = new Map<string, PrintedPage>();

function ofEdition1(name: string): PrintedPage | null {
  const spec = specOfName(name);
  const plan = spec && planSheet(spec);
  return (
    plan && { layout: plan.layout, kind: plan.spec.kind, printsVersion: false, code: plan.code, targets: [] }
  );
}

function ofEdition2(name: string): PrintedPage | null {
  const spec = pageOfName(name);
  const plan = spec && planPage(spec);
  if (!plan) return null;
  const { identity, versions } = plan.spec;
  return {
    layout: plan.layout,
    kind: identity === 'named' || identity === 'sealed' ? identity : 'open',
    printsVersion: versions === VERSION_PRINTED,
    code: plan.header.code,
    targets: plan.targets,
  };
}

/**
 * Null for the name of any other layout. A name gives the same objects again, since what the reader prepares for a
 * layout is cached by object.
 */
export function printedPage(name: string): PrintedPage | null {
  const page = kept.get(name) ?? ofEdition1(name) ?? ofEdition2(name);
  if (!page) return null;
  kept.delete(name);
  kept.set(name, page);
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return page;
}

export function printedLayout(name: string): Layout | null {
  return printedPage(name)?.layout ?? null;
}

/** Whether the sheet is for anybody, names its student, or also carries its key. Null if it is none of ours. */
export function printedIdentity(name: string): SheetSpec['kind'] | null {
  return printedPage(name)?.kind ?? null;
}
