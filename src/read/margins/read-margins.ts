import { BLEMISH_PRESENCE, READ_PROBABILITY, readWriting } from '../../handwriting/read-writing.js';
import { questionsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import type { FlatPage } from '../flat-page.js';
import type { Placement } from '../placement.js';
import { hasInk, isHidden } from './first-look.js';
import { findMarginInk, type MarginInk } from './margin-ink.js';
import { printedNumbers } from './printed-numbers.js';
import type { Row } from './sheet.js';

export interface MarginReading {
  margin: boolean;
  written: string | null;
  confidence: number;
  doubt: string | null;
}

const EMPTY: MarginReading = { margin: false, written: null, confidence: 1, doubt: null };
/** Writing lighter than this share of the print may have been rubbed out. */
const CLEAR_CONTRAST = 0.36;

/** A doubt has a confidence under one half: `probability` is that of the reading that is given. */
function doubted(margin: boolean, doubt: string, probability = 0.5): MarginReading {
  return { margin, written: null, confidence: 0.49 * probability, doubt };
}

function judge({ pieces, contrast, between, clipped }: MarginInk, marked: string): MarginReading {
  const { presence, letters, probability } = readWriting(pieces, marked);
  const isRead = probability >= READ_PROBABILITY && !clipped;
  const margin = isRead || presence >= 0.5;
  if (readWriting(between).presence >= 0.5) return doubted(margin, 'the writing lies between two rows');
  if (presence < BLEMISH_PRESENCE) return { ...EMPTY, confidence: 1 - presence };
  if (!margin) return doubted(false, 'the mark in the margin may be writing', 1 - presence);
  if (contrast < CLEAR_CONTRAST) return doubted(isRead, 'the writing in the margin is faint or erased');
  if (!isRead) return doubted(true, 'the writing in the margin could not be read', probability);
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
  const numberOf = printedNumbers(sheet);
  const readRow = (row: Row): MarginReading => {
    const labels = marked.get(row.question) ?? '';
    const { marginArea } = row;
    const inked = hasInk(sheet, row, { ...marginArea, width: numberOf(row).left - marginArea.x });
    const reading = inked ? judge(findMarginInk(sheet, row, numberOf), labels) : EMPTY;
    // Only several marks suggest a correction, so a hidden margin beside one mark troubles nobody.
    const mayHide = labels.length > 1 && reading.doubt === null && isHidden(sheet, row);
    return mayHide ? doubted(reading.margin, 'the margin is hidden or cut off') : reading;
  };
  return new Map(rows.map((row) => [row.question, readRow(row)]));
}
