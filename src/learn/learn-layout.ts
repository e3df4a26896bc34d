/** The whole of learning: pages of a form in, its layout out. */
import { InputError, SheetRefused } from '../base/errors.js';
import { isStorable } from '../layout/file/is-storable.js';
import type { Layout } from '../layout/layout.js';
import { flattenPage } from '../vision/flat-page.js';
import type { GreyImage } from '../vision/image.js';
import type { Note } from './doubts.js';
import { type LearnOptions, type Proposal, proposeLayout } from './propose-layout.js';
import { blankFromStack } from './stack/blank-from-stack.js';
import { tryLayout } from './trial.js';
import { withPicturesOf } from './write/pictures.js';

export interface Learned extends Omit<Proposal, 'marks'> {
  /** The page that `mapping` leads to: the one that was given, or the blank that was made of several. */
  image: GreyImage;
  /** The texts of the notes. */
  unsure: string[];
}

/** Lining the pages up takes about this share of the time. */
const STACK_SHARE = 0.1;

function pageToLearn(pages: GreyImage[], { onProgress }: LearnOptions): { image: GreyImage; notes: Note[] } {
  if (pages.length === 0)
    throw new InputError('There is no page to learn from.', 'Give a picture of the form.');
  if (pages.length === 1) return { image: pages[0], notes: [] };
  const { blank, others } = blankFromStack(pages, (done, total) =>
    onProgress?.('Lining up the pages', (STACK_SHARE * done) / total),
  );
  const numbers = others.map((index) => index + 1).join(', ');
  const which =
    others.length === 1
      ? `Page ${numbers} does not match the others, and was`
      : `Pages ${numbers} do not match the others, and were`;
  return {
    image: blank,
    notes:
      others.length > 0
        ? [{ text: `${which} not used. Learn each form, or each side of one, by itself.` }]
        : [],
  };
}

/** Print that passes for boxes can make a layout that no file may hold. That is the page's fault, and not the user's. */
function checkLearned(layout: Layout): void {
  if (isStorable(layout)) return;
  const remedy = 'Give a sharper picture of the blank form, or draw its boxes in the form editor.';
  throw new SheetRefused('no-grid', 'What looks like boxes on the page makes no consistent form.', remedy);
}

/**
 * Learns the layout of a form from one picture of it, blank or filled, or from several filled ones, in any orientation.
 * @throws SheetRefused if no answer boxes are found.
 */
export function learnLayout(pages: GreyImage | GreyImage[], options: LearnOptions = {}): Learned {
  const { image, ...stack } = pageToLearn([pages].flat(), options);
  const page = flattenPage(image);
  const { marks, ...proposal } = proposeLayout(page, options);
  checkLearned(proposal.layout);
  options.onProgress?.('Trying the layout', 0.8);
  const trial = tryLayout(page, withPicturesOf(page, proposal.layout, proposal.mapping), marks);
  const notes = [...stack.notes, ...proposal.notes, ...trial.notes];
  return { ...proposal, layout: trial.layout, image, notes, unsure: notes.map(({ text }) => text) };
}
