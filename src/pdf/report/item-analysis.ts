/** How each question of one key performed: charts, the key's warnings and a table. */
import { chunks } from '../../base/collections.js';
import type { ItemStatistics, KeyGroup } from '../../exam/results.js';
import type { Fonts } from '../fonts.js';
import { barChart } from './bar-chart.js';
import { type Flow, type Piece, sideBySide, stacked, textPiece } from './flow.js';
import { box, INK } from './page.js';
import { addTable, type Row } from './table.js';
import { fixed, keyedLabels, keyText } from './wording.js';

/** Three-digit question numbers stay apart at this many bars a line. */
const MOST_BARS = 34;
/** With less of a page left than this, the charts start on the next, to be seen together. */
const LEAST_CHART_ROOM_PT = 300;
const OPTIONS_PER_LINE = 9;
const WARNING_SIGN = '▲';
const WORDING = { sizePt: 7 };
/** Where no question has boxes, the count of blanks still gets no more room than one of this many options. */
const FEWEST_PER_LINE = 5;

const ticksAt = (values: number[]) => values.map((value) => ({ value, label: fixed(value, 1) }));

function addCharts(flow: Flow, items: ItemStatistics[]): void {
  const slots = Math.ceil(items.length / Math.ceil(items.length / MOST_BARS));
  const lowest = Math.min(0, ...items.map((item) => item.pointBiserial ?? 0));
  const charts = [
    { title: 'Difficulty', figure: 'difficulty', ticks: ticksAt([0, 0.5, 1]) },
    {
      title: 'Point-biserial',
      figure: 'pointBiserial',
      ticks: ticksAt([-1, -0.5, 0, 0.5, 1].filter((tick) => tick > lowest - 0.5)),
    },
  ] as const;
  for (const { title, figure, ticks } of charts) {
    if (items.every((item) => item[figure] === null)) continue;
    chunks(items, slots).forEach((line, index) => {
      const bars = line.map((item) => ({
        label: String(item.key.number),
        value: item[figure],
        ...(item.warning !== null && { alert: true, caption: WARNING_SIGN }),
      }));
      const size = { width: flow.area.width, plotHeight: 22 * (ticks.length - 1) };
      flow.add(barChart({ title: index === 0 ? title : `${title}, continued`, bars, slots, ticks, ...size }));
      flow.gap(4);
    });
  }
}

/** Each option's count over a bar of its share of the sheets. The key's options are bold and dark. */
function optionCounts(fonts: Fonts, item: ItemStatistics, sheets: number, step: number): Piece {
  if (item.key.kind === 'written') return stacked();
  const keyed = keyedLabels(item);
  const cells = [...item.options, { label: '–', count: item.blanks }].map(({ label, count }) => {
    const bold = keyed.includes(label);
    const size = { width: (step - 4) * (count / sheets), height: 2.5 };
    const style = { sizePt: 6.5, bold, colour: bold ? INK.text : INK.muted };
    return stacked(textPiece(fonts, `${label} ${count}`, style, step - 2, 4), {
      height: size.height,
      at: (x, y) => (count > 0 ? [box({ x, y, ...size }, bold ? INK.accent : INK.pale)] : []),
    });
  });
  return stacked(...chunks(cells, OPTIONS_PER_LINE).map((line) => sideBySide(line, step)));
}

function addItemTable(flow: Flow, { items, scores }: KeyGroup): void {
  const perLine = Math.min(
    OPTIONS_PER_LINE,
    Math.max(FEWEST_PER_LINE, ...items.map((item) => item.options.length + 1)),
  );
  const rowOf = (item: ItemStatistics): Row => ({
    shaded: item.warning !== null,
    cells: [
      { text: item.warning === null ? '' : WARNING_SIGN, colour: INK.alert },
      String(item.key.number),
      keyText(item.key),
      ...[item.difficulty, item.pointBiserial, item.discrimination].map((value) => fixed(value, 2)),
      '',
      (width) => {
        const wording = item.key.item?.text;
        const counts = optionCounts(flow.fonts, item, scores.count, width / perLine);
        return wording ? stacked(textPiece(flow.fonts, wording, WORDING, width, 1), counts) : counts;
      },
    ],
  });
  addTable(flow, {
    paddingPt: 1.5,
    columns: [
      { title: '', width: 13 },
      { title: 'No.', width: 23, align: 'right' },
      { title: 'Key', width: 56 },
      { title: 'Difficulty', width: 39, align: 'right' },
      { title: 'Pt-biserial', width: 44, align: 'right' },
      { title: 'Discrim.', width: 38, align: 'right' },
      { title: '', width: 8 },
      { title: 'Sheets by option (the key in bold, – for blank)', width: 0, grows: true },
    ],
    rows: items.map(rowOf),
  });
}

export function addItemAnalysis(flow: Flow, group: KeyGroup, isPooled: boolean): void {
  const named = (title: string) => (group.label ? `${title}: ${group.label}` : title);
  const warned = group.items.filter((item) => item.warning !== null);
  if (warned.length > 0) {
    flow.heading(
      named('Key warnings'),
      `These questions are marked ${WARNING_SIGN} in the charts and the table.`,
    );
    addTable(flow, {
      columns: [
        { title: 'Question', width: 44 },
        { title: 'Key', width: 70 },
        { title: 'Warning', width: 0, grows: true },
      ],
      rows: warned.map(({ key, warning }) => ({ cells: [String(key.number), keyText(key), warning ?? ''] })),
    });
  }
  if (group.items.some((item) => item.difficulty !== null)) {
    if (flow.room < LEAST_CHART_ROOM_PT) flow.newPage();
    flow.heading(
      named('Item charts'),
      'Difficulty is the share of the points that was earned, so higher is easier. The point-biserial is the ' +
        'correlation with the rest of the score: below zero, weaker students did better than stronger ones.',
    );
    addCharts(flow, group.items);
  }
  flow.heading(
    named('Item table'),
    'Discrimination is the difficulty in the top 27% less that in the bottom 27%.' +
      (isPooled
        ? ' Questions and choices have the numbers and letters of the source, whatever a version printed.'
        : ''),
  );
  addItemTable(flow, group);
}
