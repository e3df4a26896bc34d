/** The student's own sheet, with what was read and how it was scored drawn over it as vectors. */
import { choicesOf } from '../../base/spelling.js';
import { runsDown } from '../../layout/framing.js';
import type { GradedSheet, ScoredAnswer } from '../../exam/results.js';
import { CAPITAL_HEIGHT } from '../../io/built-in-font.js';
import { type Group, questionsOf } from '../../layout/groups.js';
import { annotation } from '../../draw/annotate.js';
import type { Placement } from '../../read/placement.js';
import type { Reading } from '../../read/reading.js';
import { COLOURS } from '../../read/stage-pictures.js';
import { boundsOf, cornersOf, grow } from '../../vision/geometry.js';
import { chain, type Homography, invert, project, scaleAt } from '../../vision/homography.js';
import type { Shape } from '../../vision/picture.js';
import type { Flow } from './flow.js';
import { type Drawing, INK, text } from './page.js';
import { picturePiece } from './picture-piece.js';
import type { Cutting } from './scan-pictures.js';
import { losesPoints, VERDICT_LEGEND, VERDICT_SIGNS } from './verdicts.js';

/** In box heights. A sign follows the last box, clear of the frame around a mark there. */
const SIGN = { size: 0.9, offset: 0.68 };
/** The gap, in box heights, lets a ring pass around the box's corners. The weight is a share of the ring's height. */
const RING = { gap: 0.22, weight: 0.085 };

export interface SheetView {
  picture: Cutting;
  /** On the scan that the picture was cut from. */
  placement: Placement;
}

/** The reading as it stands now: corrections applied, and only the doubts that are still open. */
function settledReading({ reading, answers, fields, doubts }: GradedSheet): Reading {
  const corrected = new Map(
    answers.flatMap((one) => (one.source === 'corrected' ? [[one.number, one]] : [])),
  );
  const open = new Map(doubts.map((doubt) => [doubt.question, doubt.reason]));
  const questions = reading.questions.map((question) => {
    const correction = corrected.get(question.number);
    const doubt = open.get(question.number) ?? null;
    return { ...question, doubt, ...(correction && { marked: correction.answer, written: null }) };
  });
  return { ...reading, fields, questions };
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

function scoring(sheet: GradedSheet, placement: Placement): Drawing[] {
  const answers = new Map(sheet.answers.map((answer) => [answer.number, answer]));
  const doubted = new Set(sheet.doubts.map((doubt) => doubt.question));
  return questionsOf(sheet.layout).flatMap((group) => {
    const answer = answers.get(group.question);
    if (!answer || answer.verdict === 'unscored') return [];
    const mapping = placement.groups[group.index];
    return [
      // A doubt's question mark stands where the sign would.
      ...(doubted.has(group.question) ? [] : [verdictSign(group, mapping, answer)]),
      ...(losesPoints(answer.verdict) ? keyRings(group, mapping, answer) : []),
    ];
  });
}

export function addMarkedSheet(flow: Flow, sheet: GradedSheet, view: SheetView, showKey: boolean): void {
  const legend = [
    'A frame shows a mark or writing that was read; a dashed frame with ? is an open doubt.',
    ...(showKey ? ['A ring shows the right answer where points were lost.', VERDICT_LEGEND] : []),
  ];
  flow.newPage();
  flow.heading('Answer sheet', legend.join(' '));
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
        ...annotation(sheet.layout, settledReading(sheet), placement).flatMap(drawingsOf),
        ...(showKey ? scoring(sheet, placement) : []),
      ];
    },
  });
}
