import type { ExamResults, GradedSheet } from '../results.js';
import { FORMAT } from '../store/folder.js';

function sheetJson(sheet: GradedSheet) {
  const { id, name, student, suggestion, keyId, score, maxScore, percent, grade, status, fields, doubts } =
    sheet;
  const answers = sheet.answers.map(({ number, answer, source, verdict, points, doubt }) => {
    return { number, answer, source, verdict, points, doubt };
  });
  const layout = sheet.layout.name;
  return {
    id,
    name,
    layout,
    student,
    suggestion,
    keyId,
    score,
    maxScore,
    percent,
    grade,
    status,
    doubts,
    fields,
    answers,
  };
}

/** The results without the store's paths, the layouts and the raw readings. */
export function formatResultsJson(results: ExamResults): string {
  const sheets = results.sheets.map(sheetJson);
  const rejected = results.rejected.map(({ id, name, reason }) => ({ id, name, reason }));
  return `${JSON.stringify({ format: FORMAT, ...results, sheets, rejected })}\n`;
}
