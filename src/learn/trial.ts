/** Tries a layout on the page that it was learned from. One that cannot read its own page will read no other. */
import { SheetRefused } from '../base/errors.js';
import { sum } from '../base/numbers.js';
import type { Layout } from '../layout/layout.js';
import { gridOf } from '../read/locate/grid.js';
import { findForm } from '../read/locate/locate.js';
import { readSheet } from '../read/read-sheet.js';
import type { FlatPage } from '../vision/flat-page.js';
import type { Note } from './doubts.js';
import { listQuestions } from './understanding.js';

/** A fit that misses more rows than this on the page it came from has little to spare on a worse scan. */
const ENOUGH_ROWS = 0.97;
/** A filled page has a few unclear marks. Doubts about more of its questions than this come from the layout. */
const [MOST_DOUBTED_SHARE, MOST_DOUBTED] = [0.15, 3];

/** The share of its rows that a layout finds on the page, or why it refuses it. */
function locate(page: FlatPage, layout: Layout): { found: number; refusal?: string } {
  try {
    return { found: findForm(page, layout).found.size / gridOf(layout).rows.length };
  } catch (error) {
    if (!(error instanceof SheetRefused)) throw error;
    return { found: 0, refusal: error.problem };
  }
}

function readingNotes(page: FlatPage, layout: Layout, marks: number): Note[] {
  const { questions } = readSheet(page, layout).reading;
  const answered = questions.filter(({ marked }) => marked !== '');
  // Ticks and pale pencil are hardly seen while learning, but no student marks most choices of most questions.
  const isOverMarked =
    sum(answered.map(({ marked }) => marked.length)) > Math.max(2 * marks, 2 * questions.length);
  if (isOverMarked) {
    const which = listQuestions(
      answered.filter(({ marked }) => marked.length > 1).map(({ number }) => number),
    );
    return [
      {
        text: `Read with this layout, the same page has marks in empty boxes of ${which}. Check the places of their boxes.`,
      },
    ];
  }
  const doubted = questions.filter(({ doubt }) => doubt).map(({ number }) => number);
  if (doubted.length <= Math.max(MOST_DOUBTED, MOST_DOUBTED_SHARE * questions.length)) return [];
  return [
    {
      text: `Read with this layout, the same page leaves ${listQuestions(doubted)} in doubt. Check the places of their boxes, or learn from a blank form.`,
    },
  ];
}

/** The layout, with its boxes hemmed in if that finds more of them, and what went wrong. @param marks How many boxes look marked. */
export function tryLayout(page: FlatPage, free: Layout, marks: number): { layout: Layout; notes: Note[] } {
  const { found, refusal } = locate(page, free);
  if (found < ENOUGH_ROWS) {
    const blocks = free.blocks.map((block) => ({ ...block, box: { ...block.box, hemmed: true } }));
    const hemmed = { ...free, blocks };
    if (locate(page, hemmed).found > Math.max(found, ENOUGH_ROWS))
      return { layout: hemmed, notes: readingNotes(page, hemmed, marks) };
  }
  if (!refusal) return { layout: free, notes: readingNotes(page, free, marks) };
  return {
    layout: free,
    notes: [
      {
        text: `Read with this layout, the same page is refused: ${refusal} Learn from a flatter or sharper picture.`,
      },
    ],
  };
}
