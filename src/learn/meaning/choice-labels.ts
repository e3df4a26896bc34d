/** Settles the labels of the questions, line by line: a block may mix rows of two choices and of five, or two sets of letters. */
import { groupBy } from '../../base/collections.js';
import { sum } from '../../base/numbers.js';
import { usualLabels } from '../../digits/labels/rank-labels.js';
import { plainLabels } from '../../layout/layout.js';
import { bestLabels, READ_SUPPORT, scoresInside } from '../print/labels.js';
import type { View } from '../view.js';
import type { Line, Part } from './part.js';

/** Labels that differ from those of the block, or of most of the form, need this much support. */
const SURE_SUPPORT = 0.7;
/** In one block of a form whose letters alternate, each set needs this much. */
const ALTERNATING_SUPPORT = 0.55;

type Read = { labels: string[]; support: number };

function readInside(view: View, part: Part, lines: Line[]): Read {
  const scores = scoresInside(
    view,
    part.grid,
    lines.map(({ boxes }) => boxes),
  );
  return bestLabels(scores, usualLabels(scores.length));
}

/** What each line of a block shows by itself. */
function ownLabels(view: View, part: Part): Map<Line, Read> {
  const reads = new Map<Line, Read>();
  for (const lines of groupBy(part.lines, ({ labels }) => labels.join()).values()) {
    const ofBlock = { labels: lines[0].labels, support: part.support };
    const inside = lines.length < part.lines.length ? readInside(view, part, lines) : ofBlock;
    const together =
      inside.support > Math.max(SURE_SUPPORT, part.support) ||
      (part.support === 0 && inside.support > READ_SUPPORT)
        ? inside
        : ofBlock;
    const turns = [0, 1].map((turn) => lines.filter((line) => part.lines.indexOf(line) % 2 === turn));
    const inTurn = turns.every(({ length }) => length > 0)
      ? turns.map((some) => readInside(view, part, some))
      : [];
    const alternates =
      inTurn.length > 0 &&
      inTurn.every(({ support }) => support > ALTERNATING_SUPPORT) &&
      `${inTurn[0].labels}` !== `${inTurn[1].labels}`;
    for (const line of lines)
      reads.set(line, alternates ? { ...inTurn[part.lines.indexOf(line) % 2], support: 1 } : together);
  }
  return reads;
}

/** The boxes in the order of their labels, where the form prints those from the right. */
function inLabelOrder(line: Line): Line {
  const { boxes, labels } = line;
  const isBackwards =
    labels.length > 1 &&
    usualLabels(labels.length)
      .slice(0, 3)
      .some((usual) => ['A', '0', '1'].includes(usual[0]) && `${usual.toReversed()}` === `${labels}`);
  return isBackwards ? { ...line, boxes: boxes.toReversed(), labels: labels.toReversed() } : line;
}

/** Lines whose labels are illegible take those that most lines of their length have, as a heading holds for a whole column. */
export function withSettledLabels<T extends Part>(view: View, parts: T[]): T[] {
  const reads = new Map(
    parts.filter(({ kind }) => kind === 'choices').flatMap((part) => [...ownLabels(view, part)]),
  );
  const commonest = (count: number) => {
    const alike = [...reads.values()].filter(
      ({ labels, support }) => labels.length === count && support >= READ_SUPPORT,
    );
    const votes = [...groupBy(alike, ({ labels }) => labels.join()).values()];
    const weightOf = (same: Read[]) => sum(same.map(({ support }) => support));
    return votes.sort((a, b) => weightOf(b) - weightOf(a))[0]?.[0].labels;
  };
  return parts.map((part) => {
    // Numbers on the right belong to a script that is read from there, and so are its choices.
    const isFromRight = part.way === 'across' && (part.numbers.area?.x ?? 0) > 0;
    const lines = part.lines.map((line) => {
      const read = reads.get(line);
      if (!read) return line;
      const count = line.boxes.length;
      const assumed = isFromRight ? plainLabels(count).reverse() : plainLabels(count);
      const labels = read.support >= SURE_SUPPORT ? read.labels : (commonest(count) ?? assumed);
      return inLabelOrder({ ...line, labels });
    });
    return { ...part, lines };
  });
}
