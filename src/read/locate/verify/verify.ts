/** The one judge of every fit, whatever proposed it: something must confirm it, and nothing may contradict it. */
import type { SheetRefused } from '../../../base/errors.js';
import type { Group } from '../../../layout/groups.js';
import { type Candidate, foundShareOf, type Proposal, type Search } from '../candidate.js';
import { gridOf, hasPlainGrids, isTemplate } from '../grid.js';
import { confirms, findSlip, hasRepeatedNumbers, isAsExpected, isCountedInColumn } from '../numbers.js';
import { blankFormOf } from '../print/blank-form.js';
import {
  awayFromCode,
  LEAST_FOUND_SHARE,
  mirrorImage,
  offFrame,
  otherBoxes,
  otherNumbers,
  severalWaysUp,
  tooFewRows,
  uncertainColumns,
  uncertainRows,
  unconfirmed,
} from '../refusals.js';
import { isMirrored } from '../seed.js';
import { findLostTwin, findSlippedBlock } from './block-ends.js';
import { hasPartedBlocks, hasStrayBlock, frameConfirms, hasTurnedRival } from './frame-evidence.js';
import { keepsToKnown, landmarksConfirm } from './landmark-evidence.js';
import { comparePrint, type PrintEvidence } from './print-evidence.js';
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

const FEWEST_LONG_NUMBERS = 2;

/** Where landmarks place a page, this many rows may be missed, even if they are all that it has. */
const FEW_ROWS = 2;
/** A person who places the corners has seen what is missing. This share of the rows shows that they chose the right form. */
const LEAST_SHARE_BY_HAND = 0.3;

function numbersConfirm(candidate: Candidate): boolean {
  return (
    confirms(candidate.numbers) &&
    (foundShareOf(candidate) >= WHOLE_SHARE || !hasRepeatedNumbers(candidate.layout))
  );
}

/** Any ID grid has 1 to 9 beside its rows, so only longer numbers can outweigh print that is another form's. */
function hasLongNumbers({ numbers }: Candidate): boolean {
  return numbers.filter((each) => isAsExpected(each) && each.text.length > 1).length >= FEWEST_LONG_NUMBERS;
}

/** Heavy marks can sway the print, so a block is in its place if more than one of its own numbers say so. */
function isHeldByNumbers({ numbers }: Candidate, { block }: Group): boolean {
  const own = numbers.filter(({ group }) => group.block === block);
  return own.length > 1 && confirms(own);
}

function hasEnoughRows(candidate: Candidate): boolean {
  const { seed, found, layout } = candidate;
  if (seed.landmarks && gridOf(layout).rows.length - found.size <= FEW_ROWS) return true;
  return foundShareOf(candidate) >= (seed.byHand ? LEAST_SHARE_BY_HAND : LEAST_FOUND_SHARE);
}

/** The blank form's word on a fit. Plain grids that are all there beside their numbers need none. */
function printEvidenceFor({ page, layout }: Search, candidate: Candidate): PrintEvidence | null {
  const isPlain = hasPlainGrids(layout) && foundShareOf(candidate) === 1 && numbersConfirm(candidate);
  const form = !isPlain && blankFormOf(layout);
  return form ? comparePrint(page, form, candidate.surface) : null;
}

/** Numbers and landmarks are the best evidence. Where they are silent, the best that the layout offers takes their place. */
function isConfirmed(search: Search, proposal: Proposal, print: PrintEvidence | null): boolean {
  const { layout } = search;
  const { candidate } = proposal;
  if (landmarksConfirm(candidate)) return true;
  if (numbersConfirm(candidate) && (!print?.isForeign || hasLongNumbers(candidate))) return true;
  if (print) return print.confirms;
  if (layout.reference) return referenceConfirms(search, layout.reference, candidate);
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
  return hasEnoughRows(candidate) ? null : tooFewRows(page, layout, candidate);
}

export function verify(search: Search, proposal: Proposal): Verdict {
  const { page, layout } = search;
  const { candidate } = proposal;
  const mismatch = mismatchOf(search, candidate);
  const print = printEvidenceFor(search, candidate);
  if (!isConfirmed(search, proposal, print)) {
    if (isTemplate(layout) && hasTurnedRival(search, proposal))
      return { objection: severalWaysUp(layout), recognised: true };
    return { objection: mismatch ?? unconfirmed(layout), recognised: false };
  }
  if (mismatch) return { objection: mismatch, recognised: true };
  if (isMirrored(candidate.seed)) return { objection: mirrorImage(), recognised: true };
  if (!keepsToKnown(search, candidate)) return { objection: awayFromCode(), recognised: true };
  if (isTemplate(layout) && (hasStrayBlock(page, candidate) || hasPartedBlocks(layout, candidate)))
    return { objection: offFrame(layout), recognised: true };
  const lost = !numbersConfirm(candidate) && !candidate.seed.landmarks && findLostTwin(candidate);
  if (lost) return { objection: uncertainColumns(lost), recognised: true };
  const slipped =
    print?.slipped.find((group) => !isHeldByNumbers(candidate, group)) ?? findSlippedBlock(page, candidate);
  return { objection: slipped ? uncertainRows(slipped) : null, recognised: true };
}
