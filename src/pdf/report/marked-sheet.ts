/** The student's own sheet, with what was read and how it was scored drawn over it as vectors. */
import { choicesOf } from '../../base/spelling.js';
import { runsDown } from '../../layout/framing.js';
import type { GradedSheet, ReadSheet, ScoredAnswer } from '../../exam/results.js';
import { CAPITAL_HEIGHT } from '../../io/built-in-font.js';
import { groupBy } from '../../base/collections.js';
import { cellsOf } from '../../layout/cells.js';
import { type Group, groupsOf, questionsOf } from '../../layout/groups.js';
import { type Layout, questionNamed } from '../../layout/layout.js';
import { annotation } from '../../draw/annotate.js';
import type { Placement } from '../../read/placement.js';
import type { Reading } from '../../read/reading.js';
import { COLOURS } from '../../read/stage-pictures.js';
import { boundsOf, cornersOf, grow, type Rect, unionOf } from '../../vision/geometry.js';
import { chain, type Homography, invert, project, scaleAt } from '../../vision/homography.js';
import type { Shape } from '../../vision/picture.js';
import type { Flow } from './flow.js';
import { type Drawing, INK, text } from './page.js';
import { picturePiece } from './picture-piece.js';
import type { Cutting } from '../../exam/sheet-picture.js';
import { losesPoints, VERDICT_LEGEND, VERDICT_SIGNS } from './verdicts.js';
import { awardOf, isWritten } from './wording.js';

/** In box heights. A sign follows the last box, clear of the frame around a mark there. */
const SIGN = { size: 0.9, offset: 0.68 };
/** The gap, in box heights, lets a ring pass around the box's corners. The weight is a share of the ring's height. */
const RING = { gap: 0.22, weight: 0.085 };
const OPEN_SIGN = { sizePt: 11, gapPt: 2 };

/** One page of a submission. */
export interface SheetView extends Pick<ReadSheet, 'layout' | 'reading'> {
  picture: Cutting;
  placement: Placement;
}

/** The reading as it stands now: corrections applied, and only the doubts that are still open. */
function settledReading({ answers, fields: settled, doubts }: GradedSheet, reading: Reading): Reading {
  const corrected = new Map(
    answers.flatMap((one) => (one.source === 'corrected' ? [[one.number, one]] : [])),
  );
  const open = new Map(doubts.map((doubt) => [doubt.question, doubt.reason]));
  const questions = reading.questions.map((question) => {
    const correction = corrected.get(question.number);
    const doubt = open.get(question.number) ?? null;
    return { ...question, doubt, ...(correction && { marked: correction.answer, written: null }) };
  });
  const fields = Object.entries(reading.fields).map(([name, field]) => [name, settled[name] ?? field]);
  return { ...reading, fields: Object.fromEntries(fields), questions };
}

/** The picture is upright, so text needs no turning. Green would say "right" here, so what was read is blue. */
function drawingsOf(shape: Shape): Drawing[] {
  const colour = shape.colour === COLOURS.red ? INK.alert : COLOURS.blue;
  if (shape.kind === 'dot') return [];
  if (shape.kind === 'text') {
    const align = shape.centred ? 'centre' : 'left';
    return [text(shape.text, shape.at.x, shape.at.y, { sizePt: shape.sizePx, bold: true, colour, align })];
  }
  const stroke = { colour, widthPt: shape.widthPx, dashed: shape.dashed };
  return [{ kind: 'path', points: shape.points, closed: shape.closed, stroke }];
}

function verdictSign(group: Group, mapping: Homography, answer: ScoredAnswer): Drawing {
  const { box } = group.block;
  const last = group.boxes[group.boxes.length - 1].centre;
  const beyond = runsDown(group)
    ? { x: last.x, y: group.bounds.y + group.bounds.height + SIGN.offset * box.height }
    : { x: group.bounds.x + group.bounds.width + SIGN.offset * box.height, y: last.y };
  const sizePt = SIGN.size * box.height * scaleAt(mapping, beyond);
  const { x, y } = project(mapping, beyond);
  const { text: sign, colour } = VERDICT_SIGNS[answer.verdict];
  return text(sign, x, y + (CAPITAL_HEIGHT * sizePt) / 2, { sizePt, colour, bold: true, align: 'centre' });
}

/** Rings the boxes of the key's best answer. */
function keyRings(group: Group, mapping: Homography, { key, labels }: ScoredAnswer): Drawing[] {
  const best = key?.accepted.toSorted((a, b) => b.points - a.points)[0];
  const wanted = choicesOf(best?.answer ?? '', labels) ?? [];
  return group.boxes
    .filter(({ label }) => wanted.includes(label))
    .map(({ rect: boxRect }) => {
      const corners = cornersOf(grow(boxRect, RING.gap * boxRect.height));
      const rect = boundsOf(corners.map((corner) => project(mapping, corner)));
      return { kind: 'oval', rect, stroke: { colour: INK.alert, widthPt: RING.weight * rect.height } };
    });
}

/** Where each number and each written answer stands on the page, by question. */
function openAnswerAreas(layout: Layout): Map<number, Rect> {
  const parts = [
    ...groupsOf(layout).map(({ field = '', bounds }) => ({ question: questionNamed(field), area: bounds })),
    ...cellsOf(layout).map(({ field, rect }) => ({ question: questionNamed(field), area: rect })),
    ...(layout.writtenAnswers ?? []),
  ];
  const byQuestion = groupBy(parts, ({ question }) => question);
  return new Map([...byQuestion].map(([question, own]) => [question, unionOf(own.map(({ area }) => area))]));
}

/** The points in the corner of a written answer's frame, or the verdict beside a number. */
function openAnswerSign(answer: ScoredAnswer, area: Rect, page: Homography, showKey: boolean): Drawing[] {
  const { x, y } = project(page, { x: area.x + area.width, y: area.y });
  const style = { sizePt: OPEN_SIGN.sizePt, bold: true };
  const baseline = y + OPEN_SIGN.sizePt + OPEN_SIGN.gapPt;
  if (isWritten(answer))
    return [
      text(awardOf(answer), x - 2 * OPEN_SIGN.gapPt, baseline, {
        ...style,
        colour: INK.accent,
        align: 'right',
      }),
    ];
  const { text: sign, colour } = VERDICT_SIGNS[answer.verdict];
  return showKey ? [text(sign, x + OPEN_SIGN.gapPt, baseline, { ...style, colour })] : [];
}

function scoring(sheet: GradedSheet, layout: Layout, placement: Placement, showKey: boolean): Drawing[] {
  const answers = new Map(sheet.answers.map((answer) => [answer.number, answer]));
  const doubted = new Set(sheet.doubts.map((doubt) => doubt.question));
  const open = [...openAnswerAreas(layout)].flatMap(([question, area]) => {
    const answer = answers.get(question);
    const isShown = answer && answer.verdict !== 'unscored' && !doubted.has(question);
    return isShown ? openAnswerSign(answer, area, placement.page, showKey) : [];
  });
  if (!showKey) return open;
  const choices = questionsOf(layout).flatMap((group) => {
    const answer = answers.get(group.question);
    if (!answer || answer.verdict === 'unscored') return [];
    const mapping = placement.groups[group.index];
    return [
      // A doubt's question mark stands where the sign would.
      ...(doubted.has(group.question) ? [] : [verdictSign(group, mapping, answer)]),
      ...(losesPoints(answer.verdict) ? keyRings(group, mapping, answer) : []),
    ];
  });
  return [...choices, ...open];
}

export function addMarkedSheet(flow: Flow, sheet: GradedSheet, view: SheetView, showKey: boolean): void {
  const legend = [
    'A frame shows a mark or writing that was read; a dashed frame with ? is an open doubt.',
    ...(showKey ? ['A ring shows the right answer where points were lost.', VERDICT_LEGEND] : []),
  ];
  flow.newPage();
  const { part } = view.layout;
  flow.heading(
    part && part.of > 1 ? `Answer sheet, page ${part.number} of ${part.of}` : 'Answer sheet',
    legend.join(' '),
  );
  const picture = picturePiece(view.picture, flow.area.width, flow.room - 1);
  flow.add({
    height: picture.height,
    at(left, y) {
      const x = left + (flow.area.width - picture.width) / 2;
      const page = [picture.scale, 0, x, 0, picture.scale, y, 0, 0, 1];
      const fromScan = chain(invert(view.placement.page), page);
      const groups = view.placement.groups.map((mapping) => chain(mapping, fromScan));
      const placement = { width: picture.width, height: picture.height, page, groups };
      return [
        ...picture.at(x, y),
        ...annotation(view.layout, settledReading(sheet, view.reading), placement).flatMap(drawingsOf),
        ...scoring(sheet, view.layout, placement, showKey),
      ];
    },
  });
}
