import { type Group, groupsOf, questionsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { type Point, type Rect, unionOf } from '../../vision/geometry.js';
import { type PrintStyle, printGroup, printRect } from './printing.js';

/** The room above the boxes that the title needs, and that the instructions with their examples need. */
const TITLE_ROOM_MM = 24;
const INSTRUCTIONS_ROOM_MM = 70;

const INSTRUCTIONS = [
  { lines: ['Mark the box of each answer that you', 'choose, as in this row:'], filled: [2] },
  { lines: ['Changed your mind? Erase the mark, or', 'write your choice in the margin:'], filled: [1, 2] },
];

/** A copy of a question, numbered 0, whose first box is centred on `at`. It looks like part of the grid. */
function exampleRow(question: Group, at: Point, filled: number[], style: PrintStyle): string {
  const { x, y } = question.boxes[0].centre;
  const row = printGroup({ ...question, question: 0 }, style, filled);
  return `<g transform="translate(${at.x - x} ${at.y - y})">${row}</g>`;
}

function instructions(question: Group, area: Rect, style: PrintStyle): string[] {
  const { text, mm } = style;
  const maxWidth = 0.47 * area.width;
  if (question.bounds.width > maxWidth - 16 * mm || question.bounds.height > 10 * mm) return [];
  return INSTRUCTIONS.flatMap(({ lines, filled }, column) => {
    const x = area.x + (column * area.width) / 2;
    const place = (y: number) => ({ at: { x, y: area.y + y * mm }, capitalHeight: 2.7 * mm, maxWidth });
    return [
      ...lines.map((line, row) => text(line, place(7 + 4.5 * row))),
      exampleRow(question, { x: x + 13 * mm, y: area.y + 18 * mm }, filled, style),
      column === 1 ? text(question.boxes.at(1)?.label ?? '', place(19.3)) : '',
    ];
  });
}

/** As much of a title, instructions, a name line and a rule as fits above the boxes, as SVG. */
export function printHeader(layout: Layout, style: PrintStyle): string {
  const { text, mm, lineWidth } = style;
  const top = unionOf(groupsOf(layout).map((group) => group.bounds)).y;
  if (top < TITLE_ROOM_MM * mm) return '';
  const roomy = top >= INSTRUCTIONS_ROOM_MM * mm;
  const area = {
    x: 0.11 * layout.page.width,
    y: (roomy ? 25 : 14) * mm,
    width: 0.76 * layout.page.width,
    height: 0,
  };
  const title = text('Sample answer sheet', { at: area, capitalHeight: 3.4 * mm, maxWidth: area.width });
  const question = questionsOf(layout).at(0);
  if (!roomy || !question) return title;
  const rule = (y: number, from: number, to: number) =>
    printRect({ x: area.x + from, y, width: to - from, height: lineWidth / 10 }, lineWidth);
  return [
    title,
    ...instructions(question, area, style),
    text('Name:', { at: { x: area.x, y: area.y + 35 * mm }, capitalHeight: 2.7 * mm }),
    rule(area.y + 35.5 * mm, 13 * mm, 0.6 * area.width),
    rule(top - 2.4 * mm, 0, area.width),
  ].join('');
}
