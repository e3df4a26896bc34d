/** The whole of learning: one page in, a layout out. */
import { SheetRefused } from '../base/errors.js';
import { chain, type Homography, invert } from '../vision/homography.js';
import { type Block, isQuestionBlock, type Layout, tidy } from '../layout/layout.js';
import { findAlternating, splitAlternating } from './alternation.js';
import { describe, doubtsOf } from './findings.js';
import { marginOf } from './margins.js';
import { numberQuestions } from './numbering.js';
import { findPaper } from './paper.js';
import { assignRoles } from './roles.js';
import { countStrays, surveyPage } from './survey.js';
import { fieldBlock, nameFields, questionBlock } from './to-blocks.js';
import { turnUpright } from './upright.js';
import type { Page } from './view.js';

export interface LearnOptions {
  /** The layout's name; `form` if left out. */
  name?: string;
  /** Whether students write corrections left of the numbers. If left out, only where the form shows them how. */
  margins?: boolean;
  marking?: Layout['marking'];
}

export interface Learned {
  layout: Layout;
  /** From the layout's units to the pixels of the page that it was learned from. */
  mapping: Homography;
  /** What was found, a line each. */
  found: string[];
  /** What a person should check in the preview, a sentence each. */
  unsure: string[];
}

/** A name needs this share of the page's height above the boxes. */
const NAME_SHARE = 0.06;

function nameAreaOf(blocks: Block[], page: Layout['page']): Pick<Layout, 'nameArea'> {
  const questions = blocks.filter(isQuestionBlock);
  const height = tidy(Math.min(page.height, ...questions.map(({ origin, box }) => origin[1] - box.height)));
  return height > NAME_SHARE * page.height ? { nameArea: { x: 0, y: 0, width: page.width, height } } : {};
}

function noBoxes(): SheetRefused {
  const remedy =
    'Give a sharp picture of the whole form, at 150 dpi or more, whose boxes have closed outlines.';
  return new SheetRefused('no-grid', 'No grid of answer boxes was found.', remedy);
}

/** @throws SheetRefused if the page has no grid of boxes. */
export function learnFrom(page: Page, options: LearnOptions): Learned {
  const survey = surveyPage(page);
  if (!survey) throw noBoxes();
  const { view, grids, settled } = turnUpright(survey);
  const parts = assignRoles(grids);
  const questions = numberQuestions(parts.filter(({ role }) => role === 'questions'));
  const alternating = findAlternating(view, questions);
  const fields = nameFields(parts);
  const leftOut = parts.filter(({ role }) => role === 'example' || role === 'unknown');
  const paper = findPaper(
    view,
    [...questions, ...fields].map(({ grid }) => grid),
  );

  // A form that invites corrections shows how, in sample rows numbered 0.
  const hasSamples = leftOut.some(
    ({ numbers }) => numbers.across.values[0] === 0 && numbers.across.values.length < 3,
  );
  const room = questions.map((block) => marginOf(view, block));
  const hasMargins = options.margins ?? (hasSamples && !room.includes(null));
  const blocks = [
    ...questions.flatMap((part, place) => {
      const block = questionBlock(part, hasMargins ? room[place] : null, paper);
      return alternating.includes(part) ? splitAlternating(block) : block;
    }),
    ...fields.map((field) => fieldBlock(field, paper)),
  ];
  const layout: Layout = {
    format: 1,
    name: options.name ?? 'form',
    page: paper.size,
    ...(options.marking === 'cross' && { marking: 'cross' }),
    ...nameAreaOf(blocks, paper.size),
    blocks,
    ...(paper.onDesk && { frame: { corners: 'paper' } }),
  };
  const understanding = {
    questions,
    alternating,
    fields,
    leftOut,
    paper,
    settled,
    strays: countStrays(survey),
  };
  const cramped =
    hasMargins && room.includes(null) ? ['Some questions have no room for a margin, and have none.'] : [];
  return {
    layout,
    mapping: chain(invert(paper.fromView), view.toImage),
    found: [
      ...describe(understanding),
      `Margins for corrections: ${hasMargins ? 'left of the numbers' : 'none'}`,
    ],
    unsure: [...doubtsOf(understanding), ...cramped],
  };
}
