/** Written answers, gathered by item so that one question is scored for the whole class before the next. */
import { groupBy } from '../../base/collections.js';
import type { ExamResults, GradedSheet, ScoredAnswer } from '../../exam/results.js';
import { isJudged } from '../../exam/scoring/score-answer.js';
import { pageOfQuestion } from '../../exam/sheet-scan.js';
import { sourceNumber } from '../../key/items.js';
import type { QuestionKey } from '../../key/key.js';
import { ownerOf } from '../../pdf/report/wording.js';
import type { LiveExam } from '../live-exam.js';
import type { WrittenAnswer, WrittenItem, WrittenView } from '../protocol.js';
import { aroundWriting } from './geometry.js';
import { type ListQuery, sliceOf } from './search.js';

/** Each has a letter key. */
const MOST_COMMENTS = 26;

interface Given {
  sheet: GradedSheet;
  answer: ScoredAnswer;
  key: QuestionKey;
}

const known = new WeakMap<GradedSheet[], Map<number, Given[]>>();

const isToBeScored = (key: QuestionKey | null): key is QuestionKey =>
  key?.kind === 'written' && isJudged(key);
const isWaiting = ({ answer }: Given) => answer.verdict === 'unscored';

/** An answer on a page that is missing has nothing to show, and waits for nothing. */
function givenOn(sheet: GradedSheet): Given[] {
  return sheet.answers.flatMap((answer) => {
    const { key, verdict, awarded } = answer;
    return isToBeScored(key) && (awarded || verdict === 'unscored') ? { sheet, answer, key } : [];
  });
}

/** A sheet's ID is a digest of its scan, so that this order does not give away whose answer comes next. */
function byItem({ sheets, groups }: ExamResults): Map<number, Given[]> {
  let items = known.get(sheets);
  if (!items) {
    const hasWritten = groups.some(({ key }) => key.questions.some(isToBeScored));
    const given = hasWritten ? sheets.filter(({ setAside }) => !setAside).flatMap(givenOn) : [];
    given.sort((a, b) => sourceNumber(a.key) - sourceNumber(b.key) || (a.sheet.id < b.sheet.id ? -1 : 1));
    known.set(sheets, (items = groupBy(given, ({ key }) => sourceNumber(key))));
  }
  return items;
}

function itemOf(number: number, given: Given[]): WrittenItem {
  const text = given[0].key.item?.text ?? null;
  return { number, text, total: given.length, waiting: given.filter(isWaiting).length };
}

export function writtenItems(results: ExamResults): WrittenItem[] {
  return Array.from(byItem(results), ([number, given]) => itemOf(number, given));
}

function answerOf(given: Given, typedPages: ReadonlySet<string>): WrittenAnswer {
  const { sheet, answer, key } = given;
  const page = pageOfQuestion(sheet, answer.number);
  const space = page?.layout.writtenAnswers?.find(({ question }) => question === answer.number);
  return {
    sheet: sheet.id,
    question: answer.number,
    ...(page && space && !typedPages.has(page.id)
      ? { picture: { page: page.id, view: aroundWriting([space.area], page.layout).view } }
      : { owner: ownerOf(sheet) }),
    award: {
      most: key.points,
      points: isWaiting(given) ? null : answer.points,
      comment: answer.comment ?? '',
    },
  };
}

/** In the order of their first use, so that each keeps its key while more are added. */
function commentsOn(given: Given[], usedSoFar: string[]): string[] {
  const inUse = new Set(given.flatMap(({ answer }) => answer.comment ?? []));
  return [...new Set(usedSoFar.filter((comment) => inUse.has(comment)))].slice(0, MOST_COMMENTS);
}

export function writtenView(live: LiveExam, number: number, query: ListQuery): WrittenView | undefined {
  const [results, typedPages] = [live.snapshot(), live.typedPages()];
  const given = byItem(results).get(number);
  if (!given) return undefined;
  const slice = sliceOf(given, query);
  return {
    ...itemOf(number, given),
    ...slice,
    rows: slice.rows.map((one) => answerOf(one, typedPages)),
    firstWaiting: given.findIndex(isWaiting),
    comments: commentsOn(given, live.comments()),
    lastCorrection: results.lastCorrection,
  };
}
