import type { Piece } from './flow.js';
import { box, type Drawing, HAIRLINE, INK, rule, text } from './page.js';

const AXIS_WIDTH_PT = 30;
const TITLE_HEIGHT_PT = 22;
const LABEL_HEIGHT_PT = 13;
const WIDEST_SLOT_PT = 52;
const SMALL = { sizePt: 6.5, colour: INK.muted };

export interface Bar {
  label: string;
  /** Null draws no bar. */
  value: number | null;
  /** How much of the value, at the bar's end, is drawn pale. */
  pale?: number;
  /** Printed above the bar. */
  caption?: string;
  /** Draws the bar and its caption as a warning. */
  alert?: boolean;
}

interface BarChart {
  title: string;
  bars: Bar[];
  /** How many bars the width is divided for, so that a chart continued below keeps its scale. */
  slots?: number;
  /** Rising. The first and the last are the ends of the axis. */
  ticks: { value: number; label: string }[];
  width: number;
  plotHeight: number;
}

function barDrawings(bar: Bar, middle: number, width: number, yOf: (value: number) => number): Drawing[] {
  const { pale = 0, caption, alert } = bar;
  const value = bar.value ?? 0;
  const span = (from: number, to: number, colour: string) => {
    const [top, bottom] = [yOf(Math.max(from, to)), yOf(Math.min(from, to))];
    return from === to ? [] : [box({ x: middle - width / 2, y: top, width, height: bottom - top }, colour)];
  };
  const style = { sizePt: 7.5, bold: alert, colour: alert ? INK.alert : INK.text, align: 'centre' } as const;
  return [
    ...span(0, value - pale, alert ? INK.alert : INK.accent),
    ...span(value - pale, value, INK.pale),
    ...(caption ? [text(caption, middle, yOf(Math.max(0, value)) - 2.5, style)] : []),
  ];
}

export function barChart({ title, bars, slots = bars.length, ticks, width, plotHeight }: BarChart): Piece {
  const [low, high] = [ticks[0].value, ticks[ticks.length - 1].value];
  const slot = Math.min(WIDEST_SLOT_PT, (width - AXIS_WIDTH_PT) / slots);
  return {
    height: TITLE_HEIGHT_PT + plotHeight + LABEL_HEIGHT_PT,
    at(x, y) {
      const left = x + AXIS_WIDTH_PT;
      const yOf = (value: number) => y + TITLE_HEIGHT_PT + (plotHeight * (high - value)) / (high - low);
      return [
        text(title, x, y + 8, { sizePt: 8, bold: true }),
        ...ticks.flatMap(({ value, label }) => [
          rule(
            left,
            yOf(value),
            slot * bars.length,
            value === 0 ? { ...HAIRLINE, colour: INK.text } : HAIRLINE,
          ),
          text(label, left - 4, yOf(value) + 2.3, { ...SMALL, align: 'right' }),
        ]),
        ...bars.flatMap((bar, index) => {
          const middle = left + (index + 0.5) * slot;
          return [
            ...barDrawings(bar, middle, 0.74 * slot, yOf),
            text(bar.label, middle, yOf(low) + 9, { ...SMALL, align: 'centre' }),
          ];
        }),
      ];
    },
  };
}
