/** Scores by topic, for one student and for the class. */
import { clamp } from '../../base/numbers.js';
import type { TopicScore, TopicStatistics } from '../../exam/results.js';
import type { Flow } from './flow.js';
import { box, INK } from './page.js';
import { addTable, type Cell } from './table.js';
import { percent, points } from './wording.js';

const BAR = { heightPt: 6, topPt: 2.5 };

/** A bar that fills its cell at 100%. */
function shareBar(share: number | null): Cell {
  if (share === null) return '';
  return (width) => ({
    height: BAR.topPt + BAR.heightPt,
    at: (x, y) => {
      const track = { x, y: y + BAR.topPt, width, height: BAR.heightPt };
      return [
        box(track, INK.shade),
        box({ ...track, width: (width * clamp(share, 0, 100)) / 100 }, INK.accent),
      ];
    },
  });
}

const figure = (title: string) => ({ title, width: 54, align: 'right' as const });
const TOPIC = { title: 'Topic', width: 0, grows: true };
const BARS = { title: '', width: 130 };

export function addStudentTopics(flow: Flow, topics: TopicScore[]): void {
  if (topics.length === 0) return;
  flow.heading('Topics');
  const rows = topics.map(({ topic, score, maxScore }) => {
    const share = maxScore > 0 ? (100 * score) / maxScore : null;
    return { cells: [topic, `${points(score)} / ${points(maxScore)}`, percent(share), shareBar(share)] };
  });
  addTable(flow, { columns: [TOPIC, figure('Points'), figure('Percent'), BARS], rows });
}

export function addClassTopics(flow: Flow, topics: TopicStatistics[]): void {
  if (topics.length === 0) return;
  flow.heading('Topics', 'The weakest topic is first. The bar shows the mean.');
  const rows = topics
    .toSorted((a, b) => (a.percents.mean ?? Number.MAX_VALUE) - (b.percents.mean ?? Number.MAX_VALUE))
    .map(({ topic, questions, maxScore, percents: { mean, median } }) => ({
      cells: [topic, String(questions), points(maxScore), percent(median), percent(mean), shareBar(mean)],
    }));
  addTable(flow, { columns: [TOPIC, ...['Questions', 'Out of', 'Median', 'Mean'].map(figure), BARS], rows });
}
