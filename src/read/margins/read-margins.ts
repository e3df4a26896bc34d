import { BOX_PX, findInk } from '../../handwriting/ink.js';
import type { Piece } from '../../handwriting/pieces.js';
import { LETTERS } from '../../handwriting/read-letters.js';
import {
  BLEMISH_PRESENCE,
  READ_PROBABILITY,
  readWriting,
  WRITING_PRESENCE,
} from '../../handwriting/read-writing.js';
import { questionsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import type { FlatPage } from '../../vision/flat-page.js';
import type { Placement } from '../placement.js';
import { DOUBT_CONFIDENCE } from '../reading.js';
import { isHidden } from './hidden-margin.js';
import { inkedRows } from './inked-rows.js';
import { findMarginInk, type MarginInk } from './margin-ink.js';
import { printedNumbers } from './printed-numbers.js';
import { finePictureOf, type Row } from './sheet.js';
import { viewOf } from './view.js';

export interface MarginReading {
  margin: boolean;
  written: string | null;
  confidence: number;
  doubt: string | null;
}

const EMPTY: MarginReading = { margin: false, written: null, confidence: 1, doubt: null };
/** Writing lighter than this share of the print may have been rubbed out. */
const CLEAR_CONTRAST = 0.36;
/** Clumps of speckle stay under this share of the print, and under this probability of being letters. */
const [PALE_CONTRAST, LETTER_LIKE] = [0.6, 0.2];

/** A correction comes with several marks, so a margin that cannot be seen beside one mark troubles nobody. */
const suggestsCorrection = (marked: string) => marked.length > 1;

/** A 1, a narrow c and a looped f pass for lines, but they stand upright and are as tall as writing. */
const LETTER_HEIGHTS_PX = { least: 0.5 * BOX_PX, most: 1.4 * BOX_PX };
/** What is left of a crease is lighter than this share of the print. */
const STROKE_CONTRAST = 0.5;
const standsLikeLetter = ({ bounds: { width, height } }: Piece) =>
  height >= Math.max(width, LETTER_HEIGHTS_PX.least) && height <= LETTER_HEIGHTS_PX.most;

/** A doubt has a confidence under one half: `probability` is that of the reading that is given. */
function doubted(margin: boolean, doubt: string, probability = 0.5): MarginReading {
  return { margin, written: null, confidence: DOUBT_CONFIDENCE * probability, doubt };
}

function judge(
  { pieces, contrast, between, partial, crossed, grainy, streaked }: MarginInk,
  row: Row,
  marked: string,
): MarginReading {
  const beside = { choices: row.block.labels.filter((label) => label.length === 1).join(''), marked };
  const { presence, letters, probability } = readWriting(pieces, beside);
  // Beside a marked J, a written J is expected, which the reader does not know.
  const inAlphabet = [...marked].every((label) => LETTERS.includes(label));
  // Without its right side a B is an E, and what is left of a broken letter can pass for a part of the next.
  const harmed = (crossed && letters.includes('E')) || (streaked && pieces.length > letters.length);
  // Beside nothing to correct, pale ink is likelier a blemish unless both the detector and the reader see letters in it.
  const isLetterLike = presence >= WRITING_PRESENCE && probability >= LETTER_LIKE;
  const unlikely = !suggestsCorrection(marked) && contrast < PALE_CONTRAST && !isLetterLike;
  const isRead = probability >= READ_PROBABILITY && inAlphabet && !partial && !harmed && !unlikely;
  const margin = isRead || (presence >= WRITING_PRESENCE && contrast >= CLEAR_CONTRAST && !unlikely);
  if (readWriting(between, beside).presence >= WRITING_PRESENCE)
    return doubted(margin, 'the writing lies between two rows');
  const mayBeLetter = !streaked && contrast >= STROKE_CONTRAST && pieces.some(standsLikeLetter);
  if (presence < BLEMISH_PRESENCE && !mayBeLetter) {
    if (streaked && suggestsCorrection(marked))
      return doubted(false, 'a streak may hide writing in the margin');
    const mayHide = grainy && suggestsCorrection(marked);
    return mayHide
      ? doubted(false, 'the margin is too grainy to read')
      : { ...EMPTY, confidence: 1 - presence };
  }
  if (presence < WRITING_PRESENCE && !isRead) return doubted(margin, 'the mark in the margin may be writing');
  if (contrast < CLEAR_CONTRAST) return doubted(margin, 'the writing in the margin is faint or erased');
  if (!isRead) return doubted(margin, 'the writing in the margin could not be read', probability);
  return { margin, written: letters, confidence: probability, doubt: null };
}

/** What stands in the margin of each question that has one, by number. `marked` holds each one's marked labels. */
export function readMargins(
  page: FlatPage,
  layout: Layout,
  placement: Placement,
  marked: ReadonlyMap<number, string>,
): Map<number, MarginReading> {
  const rows = questionsOf(layout).filter((group): group is Row => group.marginArea !== undefined);
  const sheet = { page, placement, rows };
  const inked = inkedRows(sheet);
  const numberOf = printedNumbers(sheet, (row, area) => findInk(finePictureOf(sheet, row, area)).ink);
  const readRow = (row: Row): MarginReading => {
    const labels = marked.get(row.question) ?? '';
    const reading = inked.has(row)
      ? judge(findMarginInk(viewOf(sheet, row, numberOf), numberOf(row).darkness()), row, labels)
      : EMPTY;
    const mayHide = suggestsCorrection(labels) && reading.doubt === null && isHidden(sheet, row);
    return mayHide ? doubted(reading.margin, 'the margin is hidden or cut off') : reading;
  };
  return new Map(rows.map((row) => [row.question, readRow(row)]));
}
