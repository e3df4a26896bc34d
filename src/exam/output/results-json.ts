import { chunks } from '../../base/collections.js';
import type { ExamResults, GradedSheet, ScoredAnswer } from '../results.js';
import { FORMAT } from '../store/folder.js';

/** Enough for large writes, and few enough that a part takes little memory. */
const SHEETS_IN_PART = 100;

/** Equal answers share one object, so each is turned into text once. */
const answerTexts = new WeakMap<ScoredAnswer, string>();

function answerJson(scored: ScoredAnswer): string {
  let text = answerTexts.get(scored);
  if (text === undefined) {
    const { number, answer, source, verdict, points, doubt, awarded, comment } = scored;
    text = JSON.stringify({ number, answer, source, verdict, points, doubt, awarded, comment });
    answerTexts.set(scored, text);
  }
  return text;
}

function sheetJson(sheet: GradedSheet): string {
  const {
    id,
    name,
    student,
    suggestion,
    keyId,
    score,
    maxScore,
    percent,
    grade,
    topics,
    status,
    setAside,
    doubts,
  } = sheet;
  const pages = sheet.pages?.map((page) => ({
    id: page.id,
    name: page.name,
    number: page.layout.part?.number,
  }));
  const fields = Object.fromEntries(
    Object.entries(sheet.fields).map(([field, { value, doubt }]) => [field, { value, doubt }]),
  );
  const scores = { keyId, score, maxScore, percent, grade, topics };
  const head = {
    id,
    name,
    layout: sheet.layout.name,
    pages,
    student,
    suggestion,
    ...scores,
    status,
    setAside,
    doubts,
    fields,
  };
  return `${JSON.stringify(head).slice(0, -1)},"answers":[${sheet.answers.map(answerJson).join()}]}`;
}

/** The results without the store's paths, the layouts and the raw readings, in parts. */
export async function* formatResultsJson({ title, sheets, ...rest }: ExamResults): AsyncIterable<string> {
  yield `{"format":${FORMAT},"title":${JSON.stringify(title)},"sheets":[`;
  for (const [place, some] of chunks(sheets, SHEETS_IN_PART).entries()) {
    yield (place > 0 ? ',' : '') + some.map(sheetJson).join();
  }
  const rejected = rest.rejected.map(({ id, name, reason }) => ({ id, name, reason }));
  yield `],${JSON.stringify({ ...rest, rejected }).slice(1)}\n`;
}
