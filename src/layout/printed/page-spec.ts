/**
 * What determines one page of edition 2, and the name that spells it. A page is planned from its own spec alone,
 * so it can be read without the other pages of its sheet. As for edition 1, a spec's geometry never changes.
 */
import { runsOf } from '../../base/collections.js';
import {
  type AnswerKind,
  type AnswerShape,
  isSameShape,
  isWithinLimits,
  shapeOf,
  SIZE_LIMITS,
  sizeOf,
} from './answer-shape.js';
import { PAPERS, SHEET_LIMITS, type SheetSpec } from './spec.js';

/** How students say who they are: by boxes, by a handwritten ID, or by their name in capitals. */
export const ID_STYLES = ['boxes', 'written', 'name'] as const;
/** A `named` page says who its student is, and a `sealed` one also carries its key. */
export const IDENTITIES = [...ID_STYLES, 'named', 'sealed'] as const;
export type IdStyle = (typeof ID_STYLES)[number];

/** In place of a count of versions: the page has no version boxes, since its code names the version. */
export const VERSION_PRINTED = 0;
const MOST_QUESTIONS = 2000;
/** What a sheet can have, in one edition or the other. */
export const COUNT_LIMITS = {
  ...SHEET_LIMITS,
  questions: [1, MOST_QUESTIONS],
  choices: SIZE_LIMITS.choice,
} as const;
/** Each run of like questions takes a byte or two of the page's code, which must stay coarse enough for a photo. */
export const MOST_RUNS = 48;
/** More than any page holds. */
export const MOST_ON_A_PAGE = 400;

/** What all the pages of a sheet share. */
export interface SheetHeading {
  paper: SheetSpec['paper'];
  identity: (typeof IDENTITIES)[number];
  /** 0 for none. Only `boxes` and `written` have any. */
  idDigits: number;
  /** How many version boxes there are: 1 for none, or `VERSION_PRINTED`. */
  versions: number;
}

export interface PageSpec extends SheetHeading {
  page: number;
  pages: number;
  /** The number of the page's first question. The others follow it. */
  first: number;
  answers: AnswerShape[];
}

export function runsOfLikeAnswers(answers: AnswerShape[]): AnswerShape[][] {
  return runsOf(answers, (last, next) => !isSameShape(last, next));
}

const isBetween = (value: number, least: number, most: number) =>
  Number.isInteger(value) && value >= least && value <= most;

export function isSoundPage(spec: PageSpec): boolean {
  const { identity, answers } = spec;
  const mostDigits = identity === 'boxes' || identity === 'written' ? SHEET_LIMITS.idDigits[1] : 0;
  return (
    PAPERS.includes(spec.paper) &&
    IDENTITIES.includes(identity) &&
    isBetween(spec.idDigits, identity === 'written' ? 1 : 0, mostDigits) &&
    isBetween(spec.versions, VERSION_PRINTED, SHEET_LIMITS.versions[1]) &&
    isBetween(spec.pages, 1, MOST_QUESTIONS) &&
    isBetween(spec.page, 1, spec.pages) &&
    isBetween(answers.length, 1, MOST_ON_A_PAGE) &&
    isBetween(spec.first, 1, MOST_QUESTIONS + 1 - answers.length) &&
    answers.every(isWithinLimits) &&
    runsOfLikeAnswers(answers).length <= MOST_RUNS
  );
}

/** What stands before a shape's size in a name. */
const PREFIXES: Record<AnswerKind, string> = {
  choice: '',
  'true-false': 't',
  number: 'n',
  'written-number': 'h',
  written: 'w',
};

function nameOfRun(run: AnswerShape[]): string {
  return `${run.length > 1 ? `${run.length}x` : ''}${PREFIXES[run[0].kind]}${sizeOf(run[0])}`;
}

function runOfName(name: string): AnswerShape[] {
  const [, count = 1, prefix, size] = /^(?:(\d{1,3})x)?([a-z]?)(\d+)$/.exec(name) ?? [];
  const kind = (Object.keys(PREFIXES) as AnswerKind[]).find((each) => PREFIXES[each] === prefix);
  return kind ? Array<AnswerShape>(+count).fill(shapeOf(kind, +size)) : [];
}

/** Such as `sheet2-a4-boxes8-v2-p1of3-q1-20x5.3xt2.n6.w8`. */
export function nameOfPage(spec: PageSpec): string {
  const { paper, identity, idDigits, versions, page, pages, first, answers } = spec;
  const version = versions === 1 ? '' : `-v${versions || ''}`;
  const runs = runsOfLikeAnswers(answers).map(nameOfRun).join('.');
  return `sheet2-${paper}-${identity}${idDigits || ''}${version}-p${page}of${pages}-q${first}-${runs}`;
}

const NAME = /^sheet2-(\w+)-([a-z]+)(\d*)(?:-v(\d*))?-p(\d+)of(\d+)-q(\d+)-([a-z\d.]{1,400})$/;

/** Null for the name of any other layout. */
export function pageOfName(name: string): PageSpec | null {
  const parts = NAME.exec(name);
  if (!parts) return null;
  const [, paper, identity, idDigits, versions = 1, page, pages, first, runs] = parts;
  const counts = { idDigits: +idDigits, versions: +versions, page: +page, pages: +pages, first: +first };
  const spec = { paper, identity, ...counts, answers: runs.split('.').flatMap(runOfName) } as PageSpec;
  return isSoundPage(spec) && nameOfPage(spec) === name ? spec : null;
}
