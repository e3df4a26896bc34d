/** Invents answer forms as other makers might design them. Lengths are millimetres. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import {
  type BoxShape,
  type FieldBlock,
  type Layout,
  letters,
  type Pair,
  type QuestionBlock,
} from '../../src/layout/layout.js';

const dejaVu = (name: string) => `dejavu-fonts-ttf/ttf/DejaVu${name}.ttf`;
const modern = (name: string) => `computer-modern/fonts/cmu-${name}-roman.ttf`;
const FONTS = [
  ...['Helvetica', 'Helvetica-Bold', 'Times-Roman', 'Times-Bold', 'Courier', 'Courier-Bold'],
  ...['Sans', 'Serif', 'SansMono', 'SansCondensed-Bold'].map(dejaVu),
  ...['serif-500', 'bright-500', 'concrete-500', 'typewriter-text-500'].map(modern),
];

export interface Style {
  /** A standard PDF font, or a file in a package. */
  font: string;
  outline: 'square' | 'rounded' | 'circle' | 'oval' | 'capsule' | 'rectangle';
  /** Where a box's label is printed. With `text` a few words stand beside each box instead. */
  labels: 'inside' | 'header' | 'text';
  ruling: 'none' | 'frame' | 'rows' | 'table' | 'shaded';
  /** `#` is the number, and `0#` has two digits at least. Empty for no numbers. */
  numbering: string;
  /** Whether the numbers run down each column, run across the page, or stand above upright questions. */
  order: 'down' | 'across' | 'upright';
  /** There is a gap after this many questions. */
  gapAfter: number;
  lineMm: number;
  ink: string;
  /** The colour of shaded rows, which then shows inside the boxes too. They are light grey if left out. */
  tint?: string;
  hasExample: boolean;
}

export interface Design {
  style: Style;
  /** What learning should find. */
  layout: Layout;
}

interface Metrics {
  box: BoxShape;
  pitch: Pair;
}

const SIDE = 14;
const PAGES = [
  { width: 210, height: 297 },
  { width: 215.9, height: 279.4 },
  { width: 297, height: 210 },
];

export function randomStyle(random: Random): Style {
  const numbering = random.pick(['#', '#', '#', '#.', '#.', '#.', '#)', '0#', 'Q#', '']);
  return {
    font: random.pick(FONTS),
    outline: random.pick([
      'square',
      'square',
      'rounded',
      'circle',
      'circle',
      'circle',
      'oval',
      'oval',
      'capsule',
      'rectangle',
    ]),
    labels: random.chance(0.7) ? 'inside' : 'header',
    ruling: random.pick(['none', 'none', 'none', 'frame', 'rows', 'table', 'table', 'shaded']),
    numbering,
    order: numbering === '' ? 'down' : random.pick(['down', 'down', 'down', 'down', 'across', 'upright']),
    gapAfter: random.pick([Infinity, Infinity, Infinity, 5, 5, 10]),
    lineMm: random.between(0.12, 0.4),
    ink: random.pick(['#000', '#000', '#000', '#555', '#d0506a', '#2a7fb8']),
    hasExample: random.chance(0.4),
  };
}

function randomMetrics({ outline, ruling }: Style, random: Random): Metrics {
  const isFlat = ['oval', 'capsule', 'rectangle'].includes(outline);
  const height = isFlat ? random.between(2.8, 3.8) : random.between(3.2, 5.4);
  const width = isFlat ? height * random.between(1.3, 1.8) : height;
  const shape = ['circle', 'oval', 'capsule'].includes(outline) ? 'round' : 'square';
  const air = () => random.between(ruling === 'table' || ruling === 'rows' ? 1.8 : 1, 3.6);
  return { box: { shape, width, height }, pitch: [width + air(), height + air()] };
}

/** None, an ID, or an ID and a second grid, from the left. */
function randomFields({ box, pitch: [x, y] }: Metrics, page: Layout['page'], random: Random): FieldBlock[] {
  const hasRoom = 10 * y < 0.3 * page.height;
  const names = ['studentId', 'digits2'].slice(0, hasRoom ? random.pick([0, 1, 1, 2]) : 0);
  const labels = [...random.pick(['0123456789', '0123456789', '0123456789', '1234567890'])];
  const lying = random.chance(0.2) && 10 * x < 70;
  return names.map((field, place) => ({
    field,
    count: Math.min(place === 0 ? random.integer(4, 10) : random.integer(2, 4), Math.floor(75 / x)),
    labels,
    origin: [SIDE + 12 + 95 * place, 56],
    choiceStep: lying ? [x, 0] : [0, y],
    groupStep: lying ? [0, y] : [x, 0],
    box,
  }));
}

function randomQuestions(
  style: Style,
  { box, pitch }: Metrics,
  page: Layout['page'],
  top: number,
  random: Random,
): QuestionBlock[] {
  const choices = random.pick([2, 3, 4, 4, 4, 5, 5, 5, 6]);
  const labels = random.chance(0.12) ? range(choices).map((n) => `${n + 1}`) : letters(choices);
  // A lane is a column of questions, or a band of upright ones.
  const upright = style.order === 'upright';
  const turn = (a: number, b: number): Pair => (upright ? [b, a] : [a, b]);
  const [choicePitch, groupPitch] = upright ? [pitch[1], Math.max(pitch[0], 8)] : pitch;
  const [laneRoom, groupRoom] = turn(page.width - 2 * SIDE - 12, page.height - top - SIDE);
  const lanePitch = choices * choicePitch + random.between(12, 24);
  const lanes = Math.max(1, Math.min(random.integer(1, 5), Math.floor((laneRoom + 10) / lanePitch)));
  const gap = random.between(0.4, 1.2) * groupPitch;
  const most = Math.floor(groupRoom / (groupPitch + gap / style.gapAfter));
  const perLane = Math.min(most, random.pick([8, 10, 12, 15, 20, 20, 25, 30, 40]));
  const total =
    lanes * perLane -
    (lanes > 1 && style.order !== 'across' && random.chance(0.3) ? random.integer(1, 5) : 0);
  const run = Math.min(perLane, style.gapAfter);
  const increment = style.order === 'across' ? lanes : 1;
  return range(lanes).flatMap((lane) =>
    range(Math.ceil(perLane / run)).flatMap((part) => {
      const first = increment > 1 ? 1 + lane + part * run * lanes : 1 + lane * perLane + part * run;
      const count = Math.min(run, perLane - part * run, total + 1 - first);
      const [x, y] = turn(lane * lanePitch, part * (run * groupPitch + gap));
      const origin: Pair = [SIDE + 12 + x, top + y];
      return count < 1
        ? []
        : [
            {
              first,
              increment,
              count,
              labels,
              origin,
              choiceStep: turn(choicePitch, 0),
              groupStep: turn(0, groupPitch),
              box,
            },
          ];
    }),
  );
}

export function randomDesign(random: Random): Design {
  const style = randomStyle(random);
  const metrics = randomMetrics(style, random);
  const page = random.pick([...PAGES, PAGES[0], PAGES[1]]);
  const fields = randomFields(metrics, page, random);
  const top = 56 + (fields.length > 0 ? 10 * metrics.pitch[1] + 16 : 4);
  const blocks = [...randomQuestions(style, metrics, page, top, random), ...fields];
  return { style, layout: { format: 1, name: 'invented', page, blocks } };
}
