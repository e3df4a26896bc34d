/** The one judge of every fit, whatever proposed it: something must confirm it, and nothing may contradict it. */
import type { SheetRefused } from '../../../base/errors.js';
import type { Candidate, Proposal, Search } from '../candidate.js';
import { isTemplate } from '../grid.js';
import { confirms, findSlip, isAsExpected, isCountedInColumn } from '../numbers.js';
import {
  LEAST_FOUND_SHARE,
  mirrorImage,
  otherBoxes,
  otherNumbers,
  severalWaysUp,
  tooFewRows,
  uncertainRows,
  unconfirmed,
} from '../refusals.js';
import { isMirrored } from '../seed.js';
import { findSlippedBlock } from './block-ends.js';
import { foundShareOf, frameConfirms, hasTurnedRival } from './frame-evidence.js';
import { referenceConfirms } from './reference-evidence.js';
import { findOddBlock } from './row-ends.js';
import { shapeConfirms } from './shape-evidence.js';

export interface Verdict {
  /** Why the fit cannot be read from, or null if it can. */
  objection: SheetRefused | null;
  /** Whether the page shows this form there at all. If not, the objection says little about the page. */
  recognised: boolean;
}

/** A fit that finds this share of the rows is not a column off, so its columns may each be numbered from 1. */
const WHOLE_SHARE = 0.97;

/** Numbers are the best evidence. Where they are silent, the best that the layout offers takes their place. */
function isConfirmed(search: Search, proposal: Proposal): boolean {
  const { layout } = search;
  if (confirms(proposal.candidate.numbers)) return true;
  if (layout.reference) return referenceConfirms(search, layout.reference, proposal.candidate);
  return isTemplate(layout) ? frameConfirms(search, proposal) : shapeConfirms(search, proposal);
}

/** What on the page is not as the layout says. */
function mismatchOf({ page, layout }: Search, candidate: Candidate): SheetRefused | null {
  const foundShare = foundShareOf(candidate);
  const slip = findSlip(
    candidate.numbers.filter(
      (each) => foundShare < WHOLE_SHARE || isAsExpected(each) || !isCountedInColumn(each),
    ),
  );
  if (slip) return otherNumbers(layout, slip);
  const odd = findOddBlock(page, candidate);
  if (odd) return otherBoxes(layout, odd);
  return foundShare < LEAST_FOUND_SHARE ? tooFewRows(page, layout, candidate) : null;
}

export function verify(search: Search, proposal: Proposal): Verdict {
  const { page, layout } = search;
  const { candidate } = proposal;
  const mismatch = mismatchOf(search, candidate);
  if (!isConfirmed(search, proposal)) {
    if (isTemplate(layout) && hasTurnedRival(search, proposal))
      return { objection: severalWaysUp(layout), recognised: true };
    return { objection: mismatch ?? unconfirmed(layout), recognised: false };
  }
  if (mismatch) return { objection: mismatch, recognised: true };
  if (isMirrored(candidate.seed)) return { objection: mirrorImage(), recognised: true };
  const slipped = findSlippedBlock(page, candidate);
  return { objection: slipped ? uncertainRows(slipped) : null, recognised: true };
}
