import { clamp, sum } from '../../base/numbers.js';
import type { GradedSheet, ScoredAnswer } from '../../exam/results.js';
import type { Flow } from './flow.js';
import { INK } from './page.js';
import { addTable, type Column, panelsThatFit, type Row, widthFor } from './table.js';
import { losesPoints, VERDICT_LEGEND, VERDICT_SIGNS } from './verdicts.js';
import { isWritten, keyText, points } from './wording.js';

const WIDEST_COLUMN_PT = 110;
const NARROWEST_PANEL_PT = 110;
/** A short quiz reads better as one or two panels than as several stubs. */
const FEWEST_PANEL_ROWS = 15;
/** With more answers than this, the type is smaller and the rows tighter, to keep them on one page. */
const MOST_AT_FULL_SIZE = 105;

const ANSWER_COLUMNS: Omit<Column, 'width'>[] = [
  { title: 'No.', align: 'right' },
  { title: 'Answer', grows: true },
];
const KEY_COLUMNS: Omit<Column, 'width'>[] = [
  { title: 'Key', grows: true },
  { title: '' },
  { title: 'Pts', align: 'right' },
];

const SOURCE_SIGNS = { marked: '', written: '*', corrected: '†' };

function legend(answers: ScoredAnswer[], hasDoubts: boolean, showKey: boolean): string {
  const has = (source: ScoredAnswer['source']) => answers.some((answer) => answer.source === source);
  return [
    showKey && VERDICT_LEGEND,
    answers.some(({ answer }) => answer === '') && '– no answer.',
    has('written') && '* written in the margin.',
    has('corrected') && '† set by the teacher.',
    hasDoubts && '? open doubt.',
  ]
    .filter(Boolean)
    .join(' ');
}

function rowOf(answer: ScoredAnswer, doubted: boolean, showKey: boolean) {
  const { key, verdict } = answer;
  const given = `${answer.answer || '–'}${SOURCE_SIGNS[answer.source]}${doubted ? ' ?' : ''}`;
  const cells = [
    { text: String(answer.number), colour: INK.muted },
    { text: given, bold: doubted, colour: doubted ? INK.alert : INK.text },
  ];
  if (!showKey) return { cells };
  const earned = { text: verdict === 'unscored' ? '' : points(answer.points) };
  return {
    cells: [...cells, { text: key ? keyText(key) : '' }, VERDICT_SIGNS[verdict], earned],
    shaded: losesPoints(verdict),
  } satisfies Row;
}

/** Without `showKey` there are no verdicts or points either, since a tick gives the right answer away. */
export function addAnswerTable(flow: Flow, sheet: GradedSheet, showKey: boolean): void {
  const doubted = new Set(sheet.doubts.flatMap((doubt) => doubt.question ?? []));
  // A quiz often uses only the first few questions of a longer form.
  const used = sheet.answers
    .filter(({ answer, key }) => sheet.score === null || key !== null || answer !== '')
    .filter((answer) => !isWritten(answer));
  if (used.length === 0) return;
  const rows = used.map((answer) => rowOf(answer, doubted.has(answer.number), showKey));
  const type =
    rows.length > MOST_AT_FULL_SIZE ? { sizePt: 7, paddingPt: 0.6 } : { sizePt: 8.5, paddingPt: 2 };
  const shown = showKey ? [...ANSWER_COLUMNS, ...KEY_COLUMNS] : ANSWER_COLUMNS;
  const widths = shown.map(({ title }, index) => {
    const texts = rows.map(({ cells }) => cells[index].text);
    const forCells = widthFor(flow.fonts, texts, { sizePt: type.sizePt, bold: title === 'Answer' });
    return clamp(forCells, widthFor(flow.fonts, [title], { sizePt: 7 }), WIDEST_COLUMN_PT);
  });
  const fitting = panelsThatFit(flow, Math.max(sum(widths), NARROWEST_PANEL_PT));
  const panels = Math.min(fitting, Math.max(2, Math.ceil(rows.length / FEWEST_PANEL_ROWS)));
  const columns = shown.map((column, index) => ({ ...column, width: widths[index] }));
  flow.heading(
    'Answers',
    legend(
      used,
      used.some(({ number }) => doubted.has(number)),
      showKey,
    ),
  );
  addTable(flow, { columns, rows, panels, ...type });
}
