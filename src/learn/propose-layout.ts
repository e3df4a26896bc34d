/** From one page to a layout: find the boxes, turn the page upright, tell what each grid means, and write it down. */
import { SheetRefused } from '../base/errors.js';
import { sum } from '../base/numbers.js';
import { type Block, isQuestionBlock, type Layout, tidy } from '../layout/layout.js';
import { chain, type Homography, invert } from '../vision/homography.js';
import { doubtsOf, type Hints, type Note } from './doubts.js';
import { describe, leftOutOf } from './findings.js';
import { nameFields } from './meaning/fields.js';
import { numbersOf } from './meaning/numbering.js';
import { assignRoles } from './meaning/roles.js';
import { turnUpright } from './meaning/upright.js';
import { surveyPage } from './survey.js';
import type { Page } from './view.js';
import { cellsAbove } from './write/cells.js';
import { marginOf } from './write/margins.js';
import { findPaper } from './write/paper.js';
import { fieldBlocks, questionBlocks } from './write/to-blocks.js';

export interface LearnOptions extends Hints {
  /** The layout's name; `form` if left out. */
  name?: string;
  /** Whether students write corrections left of the numbers. If left out, only where the form shows them how. */
  margins?: boolean;
  marking?: Layout['marking'];
  /** Called as each step begins, with the share of the work that is done. */
  onProgress?: (step: string, share: number) => void;
}

export interface Proposal {
  layout: Layout;
  /** From the layout's units to the pixels of the page that it was learned from. */
  mapping: Homography;
  /** What was found, a line each. */
  found: string[];
  /** What a person should check in the preview, with its place. */
  notes: Note[];
  /** How many boxes of the questions look marked. */
  marks: number;
}

/** A name needs this share of the page's height above the boxes. */
const NAME_SHARE = 0.06;

function nameAreaOf(blocks: Block[], page: Layout['page']): Pick<Layout, 'nameArea'> {
  const questions = blocks.filter(isQuestionBlock);
  const height = tidy(Math.min(page.height, ...questions.map(({ origin, box }) => origin[1] - box.height)));
  return height > NAME_SHARE * page.height ? { nameArea: { x: 0, y: 0, width: page.width, height } } : {};
}

function noBoxes(): SheetRefused {
  const remedy = 'Give a sharp picture of the whole form, at 150 dpi or more.';
  return new SheetRefused('no-grid', 'No grid of answer boxes was found.', remedy);
}

/** @throws SheetRefused if the page has no boxes. */
export function proposeLayout(page: Page, options: LearnOptions): Proposal {
  options.onProgress?.('Finding the boxes', 0.1);
  const survey = surveyPage(page);
  if (!survey) throw noBoxes();
  options.onProgress?.('Reading the numbers and labels', 0.55);
  const { view, grids, settled } = turnUpright(survey);
  const { questions, omitted, ...roles } = assignRoles(view, grids);
  const fields = nameFields(
    view,
    roles.fields,
    [...questions, ...roles.fields].map(({ grid }) => grid),
    questions.flatMap(numbersOf),
  );
  if (questions.length + fields.length === 0) throw noBoxes();
  const paper = findPaper(
    view,
    [...questions, ...fields].map(({ grid }) => grid),
  );
  const understanding = { questions, fields, omitted, paper, settled };

  // A form that invites corrections shows how, in sample rows numbered 0.
  const hasSamples = omitted.some(({ numbers: { values } }) => values[0] === 0 && values.length < 3);
  const room = questions.map((block) => marginOf(view, block));
  const hasMargins = options.margins ?? (hasSamples && !room.includes(null));
  const blocks = [
    ...questions.flatMap((part, place) => questionBlocks(part, hasMargins ? room[place] : null, paper)),
    ...fields.flatMap((field) => fieldBlocks(field, paper)),
  ];
  const cells = fields.flatMap((field) => cellsAbove(view, field, paper) ?? []);
  const layout: Layout = {
    format: 2,
    name: options.name ?? 'form',
    page: paper.size,
    ...(options.marking === 'cross' && { marking: 'cross' }),
    ...nameAreaOf(blocks, paper.size),
    blocks,
    ...(cells.length > 0 && { cells }),
    ...(omitted.length > 0 && { leftOut: leftOutOf(understanding) }),
    ...(paper.onDesk && { frame: { corners: 'paper' } }),
  };
  const cramped =
    hasMargins && room.includes(null)
      ? [{ text: 'Some questions have no room for a margin, and have none.' }]
      : [];
  return {
    layout,
    mapping: chain(invert(paper.fromView), view.toImage),
    found: [
      ...describe(understanding),
      ...cells.map(({ field, count }) => `Found ${count} cells for writing ${field} by hand`),
      `Margins for corrections: ${hasMargins ? 'left of the numbers' : 'none'}`,
    ],
    marks: sum(questions.map(({ marks }) => marks)),
    notes: [...doubtsOf(understanding, options), ...cramped],
  };
}
