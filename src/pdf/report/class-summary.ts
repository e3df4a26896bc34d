/** The class report's first page: the figures, the histogram and the grades. */
import { clamp, range } from '../../base/numbers.js';
import { counted } from '../../exam/phrases.js';
import type { ExamResults, GradedSheet, KeyGroup } from '../../exam/results.js';
import { type Bar, barChart } from './bar-chart.js';
import { type Flow, NOTE, sideBySide, stacked, textPiece } from './flow.js';
import { box, INK } from './page.js';
import { addTable } from './table.js';
import { fixed, NO_VALUE, percent, points } from './wording.js';

const BIN_PERCENT = 10;
const BINS = 100 / BIN_PERCENT;
const TILE_GAP_PT = 6;

const inReview = (sheets: GradedSheet[]) => sheets.filter(({ status }) => status === 'review').length;

function addTiles(flow: Flow, figures: [label: string, value: string][]): void {
  const step = (flow.area.width + TILE_GAP_PT) / figures.length;
  const width = step - TILE_GAP_PT;
  const tiles = figures.map(([label, value]) => {
    const words = stacked(
      7,
      textPiece(flow.fonts, value, { sizePt: 15, bold: true, colour: INK.accent, align: 'centre' }, width, 1),
      textPiece(flow.fonts, label, { ...NOTE, align: 'centre' }, width, 1),
      7,
    );
    const { height } = words;
    return {
      height,
      at: (x: number, y: number) => [box({ x, y, width, height }, INK.shade), ...words.at(x, y)],
    };
  });
  flow.gap(10);
  flow.add(sideBySide(tiles, step));
}

function stackLine({ sheets, rejected, absent, unmatched, blankPages }: ExamResults): string {
  const setAside = sheets.filter((sheet) => sheet.setAside).length;
  return [
    `${counted(sheets.length, 'sheet')} read`,
    rejected.length > 0 && `${rejected.length} refused`,
    setAside > 0 && `${setAside} set aside`,
    unmatched.length > 0 && `${unmatched.length} unmatched`,
    absent.length > 0 && `${counted(absent.length, 'student')} absent`,
    blankPages > 0 && `${counted(blankPages, 'blank page')} skipped`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Bonus points and negative marking can pass either end; such scores count in the end bins. */
export function histogramBars(sheets: GradedSheet[]): Bar[] {
  return range(BINS).map((bin) => {
    const members = sheets.filter(
      ({ percent }) => percent !== null && clamp(Math.floor(percent / BIN_PERCENT), 0, BINS - 1) === bin,
    );
    const [from, to] = [bin * BIN_PERCENT, (bin + 1) * BIN_PERCENT];
    const label = bin === 0 ? `<${to}%` : bin === BINS - 1 ? `≥${from}%` : `${from}–${to - 1}%`;
    const value = members.length;
    return { label, value, pale: inReview(members), caption: value > 0 ? String(value) : undefined };
  });
}

/** Whole steps of 1, 2 or 5 times a power of ten, at most five of them. */
function countTicks(most: number): { value: number; label: string }[] {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(most / 5)));
  const step = power * ([1, 2, 5].find((factor) => 5 * factor * power >= most) ?? 10);
  return range(Math.ceil(most / step) + 1).map((index) => ({
    value: index * step,
    label: `${index * step}`,
  }));
}

function addHistogram(flow: Flow, sheets: GradedSheet[]): void {
  const bars = histogramBars(sheets);
  const ticks = countTicks(Math.max(...bars.map((bar) => bar.value ?? 0)));
  const note = bars.some((bar) => bar.pale) ? 'The pale part of a bar counts provisional scores.' : undefined;
  flow.heading('Scores', note);
  flow.add(barChart({ title: 'Sheets by percentage', bars, ticks, width: flow.area.width, plotHeight: 130 }));
}

function addKeyStatistics(flow: Flow, groups: KeyGroup[]): void {
  const titles = ['Sheets', 'Out of', 'Mean', 'Median', 'SD', 'Lowest', 'Highest', 'Alpha', 'SEM'];
  flow.heading(
    'Statistics in points',
    "SD is the sample standard deviation. Alpha is Cronbach's, which is KR-20 where each question gives one point " +
      `or none. SEM is the standard error of measurement. ${NO_VALUE}: too few sheets, or no variance.`,
  );
  addTable(flow, {
    columns: [
      { title: 'Key', width: 0, grows: true },
      ...titles.map((title) => ({ title, width: 47, align: 'right' as const })),
    ],
    rows: groups.map(({ label, scores, maxScore, alpha, standardError }) => ({
      cells: [
        label || (groups.length === 1 ? 'Whole class' : 'Common key'),
        ...[scores.count, maxScore].map(points),
        ...[scores.mean, scores.median, scores.standardDeviation].map((value) => fixed(value, 2)),
        ...[scores.lowest, scores.highest].map(points),
        ...[alpha, standardError].map((value) => fixed(value, 2)),
      ],
    })),
  });
}

function addGrades(flow: Flow, { bands, sheets, percents }: ExamResults): void {
  const titles = ['From', 'Sheets', 'Share'];
  flow.heading('Grades');
  addTable(flow, {
    panels: 2,
    columns: [
      { title: 'Grade', width: 0, grows: true },
      ...titles.map((title) => ({ title, width: 52, align: 'right' as const })),
    ],
    rows: bands.map(({ grade, from }) => {
      const count = sheets.filter((sheet) => sheet.grade === grade).length;
      const share = percent((100 * count) / percents.count);
      return { cells: [{ text: grade, bold: true }, `${points(from)}%`, String(count), share] };
    }),
  });
}

/** `groups` are those with statistics of their own. */
export function addSummary(flow: Flow, results: ExamResults, groups: KeyGroup[]): void {
  const { title, percents, findings = [] } = results;
  const sheets = results.sheets.filter(({ setAside }) => !setAside);
  flow.add(flow.text('Class report', { sizePt: 10, bold: true, colour: INK.accent }));
  flow.add(flow.text(title, { sizePt: 20, bold: true }, 4));
  flow.add(flow.text(stackLine(results), { sizePt: 9, colour: INK.muted }));
  if (percents.count > 0) {
    addTiles(flow, [
      ['Mean', percent(percents.mean)],
      ['Median', percent(percents.median)],
      ['Standard deviation', percent(percents.standardDeviation)],
      ['Lowest', percent(percents.lowest)],
      ['Highest', percent(percents.highest)],
    ]);
  }
  if (inReview(sheets) > 0) {
    flow.notice(
      `Provisional: ${counted(inReview(sheets), 'sheet')} with open doubts`,
      'The figures in this report include them, and may change once the doubts are settled on the review page.',
    );
  }
  if (findings.length > 0)
    flow.notice(
      `The audit has ${counted(findings.length, 'open finding')}`,
      'They are listed after the statistics, with the ways to settle them.',
    );
  if (percents.count === 0) return flow.notice('No scores', 'No sheet has a key that gives it points.');
  addHistogram(flow, sheets);
  if (groups.length > 0) addKeyStatistics(flow, groups);
  if (results.bands.length > 0) addGrades(flow, { ...results, sheets });
}
