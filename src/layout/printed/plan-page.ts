/** Where everything lies on a page of edition 2, and how a sheet's questions are shared out over pages. */
import { range } from '../../base/numbers.js';
import type { Point, Rect } from '../../vision/geometry.js';
import { type Layout, tidy } from '../layout.js';
import { PAPERS_MM } from '../papers.js';
import { flowAnswers } from './answer-flow.js';
import type { AnswerShape } from './answer-shape.js';
import { type Header, planHeader } from './page-header.js';
import {
  MOST_ON_A_PAGE,
  MOST_RUNS,
  nameOfPage,
  type PageSpec,
  runsOfLikeAnswers,
  type SheetHeading,
} from './page-spec.js';
import { between } from './plan.js';

export interface PagePlan {
  spec: PageSpec;
  layout: Layout;
  header: Header;
  /** The room for the answers. */
  body: Rect;
  /** The centres of the chequered squares around the edge, which place a page that has few boxes or none. */
  targets: Point[];
}

/** A target is two by two squares, dark at the top left and the bottom right. No punch hole or mark looks like that. */
export const TARGET_SIDE = 5;
/** From the paper's edge to a target's centre. Printers leave up to 6.4 mm unprinted. */
const TARGET_INSET = 9.5;
const TARGETS_DOWN = 4;
const [MARGIN, HEADER_GAP] = [15, 5];

function targetsOn({ width, height }: Layout['page']): Point[] {
  const pitch = (height - 2 * TARGET_INSET) / (TARGETS_DOWN - 1);
  return range(TARGETS_DOWN).flatMap((row) => {
    const middle = row === 0 || row === TARGETS_DOWN - 1 ? [width / 2] : [];
    const y = tidy(TARGET_INSET + row * pitch);
    return [TARGET_INSET, ...middle, width - TARGET_INSET].map((x) => ({ x: tidy(x), y }));
  });
}

function headerAndBody(heading: SheetHeading): Pick<PagePlan, 'header' | 'body'> {
  const { width, height } = PAPERS_MM[heading.paper];
  const header = planHeader(heading, MARGIN, width - MARGIN);
  return { header, body: between(MARGIN, header.bottom + HEADER_GAP, width - MARGIN, height - MARGIN) };
}

/** Null if the answers do not fit on the page. */
export function planPage(spec: PageSpec): PagePlan | null {
  const { header, body } = headerAndBody(spec);
  const answers = flowAnswers(body, spec.first, spec.answers);
  if (!answers) return null;
  const page = PAPERS_MM[spec.paper];
  const cells = [...answers.cells, ...header.cells];
  const { writtenAnswers } = answers;
  const layout: Layout = {
    format: 2,
    name: nameOfPage(spec),
    page,
    nameArea: header.name,
    part: { number: spec.page, of: spec.pages },
    blocks: [...answers.blocks, ...header.blocks],
    ...(cells.length > 0 && { cells }),
    ...(writtenAnswers.length > 0 && { writtenAnswers }),
  };
  return { spec, layout, header, body, targets: targetsOn(page) };
}

/** How many of the answers go on one page, by bisection. Any one answer fits. */
function mostThatFit(body: Rect, first: number, answers: AnswerShape[]): number {
  const candidates = runsOfLikeAnswers(answers).slice(0, MOST_RUNS).flat();
  const fits = (count: number) => flowAnswers(body, first, candidates.slice(0, count)) !== null;
  if (fits(candidates.length)) return candidates.length;
  let [fitting, tooMany] = [1, candidates.length];
  while (tooMany - fitting > 1) {
    const count = Math.floor((fitting + tooMany) / 2);
    if (fits(count)) fitting = count;
    else tooMany = count;
  }
  return fitting;
}

/** The pages of a sheet for questions 1, 2, 3 and on, each filled before the next begins. */
export function paginate(heading: SheetHeading, answers: AnswerShape[]): PageSpec[] {
  const { body } = headerAndBody(heading);
  const pages: Pick<PageSpec, 'first' | 'answers'>[] = [];
  for (let done = 0; done < answers.length;) {
    const count = mostThatFit(body, done + 1, answers.slice(done, done + MOST_ON_A_PAGE));
    pages.push({ first: done + 1, answers: answers.slice(done, done + count) });
    done += count;
  }
  return pages.map((page, place) => ({ ...heading, page: place + 1, pages: pages.length, ...page }));
}
