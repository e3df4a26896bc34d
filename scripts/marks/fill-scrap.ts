/** Fills in a scrap as one of a far wider range of students than `grade inject` has, and notes what each box holds. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import { type Box, type Group, groupsOf } from '../../src/layout/groups.js';
import type { Content } from '../../src/read/fill/box-model.js';
import type { PlacedPage } from '../../src/synth/form/draw-form.js';
import { canvasAt } from '../../src/synth/paint/paint-answers.js';
import { type Canvas, paintMark, paintStrike } from '../../src/synth/paint/paint-group.js';
import { ballpoint, graphite, randomStudent, type Student } from '../../src/synth/paint/student.js';
import { COMMON_STYLES, type MarkStyle, RARE_STYLES } from '../../src/synth/paint/styles.js';
import { paintErasure } from '../../src/synth/spoil/corrections.js';
import { someOf } from '../../src/synth/truth.js';
import { greyInk, pressed } from '../training/pens.js';

const FILLS: MarkStyle[] = ['pen', 'pencil', 'scribble'];
const STROKES: MarkStyle[] = ['cross', 'tick', 'slash', 'ring'];
/** None of the held-out styles is among these. */
const TRAINED: MarkStyle[] = [...FILLS, 'pen', 'pencil', ...COMMON_STYLES, ...STROKES, ...RARE_STYLES];

/** A ring or a line outside a box says nothing where the next box is as near to it. */
function stylesFor({ layout }: PlacedPage): MarkStyle[] {
  const [{ box, choiceStep, groupStep }] = layout.blocks;
  const [across, down] = [
    (choiceStep[0] + groupStep[0]) / box.width,
    (choiceStep[1] + groupStep[1]) / box.height,
  ];
  return TRAINED.filter((style) =>
    style === 'ring' ? Math.min(across, down) > 1.25 : style !== 'underline' || down > 1.3,
  );
}

/** One to three strokes through points at random, the first of which crosses the box. */
function doodle(random: Random) {
  const point = () => ({ x: random.between(-0.6, 0.6), y: random.between(-0.6, 0.6) });
  const strokes = range(random.integer(1, 3)).map(() => range(random.integer(2, 5)).map(point));
  const angle = random.between(0, 2 * Math.PI);
  const [x, y] = [0.45 * Math.cos(angle), 0.45 * Math.sin(angle)];
  return [[{ x, y }, ...strokes[0].slice(2), { x: -x, y: -y }], ...strokes.slice(1)];
}

/** Any pen, pressure, size and neatness for the style. */
function anyStudent(style: MarkStyle, random: Random): Student {
  const student = randomStudent(style, random);
  const isSolid = [...FILLS, 'dot', 'half'].includes(style);
  const width = isSolid ? student.pen.width * random.between(0.8, 1.6) : 0.04 + 0.16 * random.next() ** 2;
  const pencil = {
    ...graphite(random.between(isSolid ? 0.18 : 0.33, 0.9), width),
    grain: random.between(0.05, isSolid ? 0.8 : 0.4),
  };
  const marker = { ...student.pen, darkness: greyInk(random.between(0.18, 0.7)) };
  const pen = style === 'highlighter' ? marker : random.chance(0.6) ? pencil : ballpoint(width, random);
  return {
    ...student,
    pen,
    writingPen: {
      ...(style === 'highlighter' ? student.writingPen : pressed(pen, 1.3)),
      width: random.between(0.05, 0.16),
    },
    size: student.size * (style === 'underline' ? 1 : random.between(0.82, style === 'ring' ? 1.1 : 1.2)),
    slant: random.between(-Math.PI / 2, Math.PI / 2),
    sloppiness: student.sloppiness * random.between(0.2, 1.3),
    doodle: !isSolid && style !== 'highlighter' && random.chance(0.2) ? doodle(random) : undefined,
  };
}

/** A slip of the pen: a speck, or a thin line that passes by or through. */
function paintStray(canvas: Canvas, box: Box, student: Student): void {
  const { random } = canvas;
  const [x, y, angle] = [random.between(-0.7, 0.7), random.between(-0.7, 0.7), random.between(0, Math.PI)];
  const reach = random.chance(0.7) ? random.between(0.01, 0.09) : random.between(1.6, 3);
  const line = [-reach, reach].map((along) => ({
    x: x + along * Math.cos(angle),
    y: y + along * Math.sin(angle),
  }));
  const pen = {
    ...pressed(student.pen, random.between(0.4, 1)),
    width: random.between(0.04, reach > 1 ? 0.07 : 0.13),
  };
  paintMark(canvas, box, { ...student, doodle: [line], size: 1, sloppiness: 0.01, pen });
}

/** What is left of the student's own mark: paler, and smeared. */
function paintGhost(canvas: Canvas, box: Box, student: Student): void {
  const left = canvas.random.between(0.06, 0.26);
  const pen = pressed(student.pen, left);
  if (canvas.random.chance(0.5))
    paintMark(canvas, box, { ...student, pen: { ...pen, grain: 0.5, unevenness: 0.35 } });
  else
    paintMark(canvas, box, {
      ...student,
      secondPassChance: 0,
      pen: { ...pen, width: 2.5 * pen.width, grain: 0.15 },
    });
}

/** The boxes that the student means, for each group. */
function chooseAnswers(groups: Group[], rarePatterns: string[], random: Random): Box[][] {
  const pattern = random.pick([
    ...Array(14).fill('usual'),
    'short',
    'short',
    'short',
    'empty',
    'empty',
    'empty',
    ...rarePatterns,
  ]);
  const [across, used] = [random.next(), pattern === 'short' ? 0.5 * random.next() ** 2 : 1];
  const [unanswered, several] = [random.pick([0, 0.06, 0.06, 0.3]), random.pick([0, 0.05, 0.25, 0.3])];
  const slips = random.pick([0, 0, 0.1]);
  return groups.map(({ boxes, index }) => {
    if (pattern === 'empty' || index > used * groups.length) return [];
    if (pattern === 'full') return boxes;
    if (pattern === 'one-letter' && !random.chance(slips)) return [boxes[Math.floor(across * boxes.length)]];
    if (random.chance(boxes.length === 1 ? 0.5 : unanswered)) return [];
    return someOf(
      boxes,
      random.chance(several) ? (random.chance(0.7) ? 2 : random.integer(2, boxes.length)) : 1,
      random,
    );
  });
}

/** A box that is not among the answers, with a correction or a slip in it. */
function paintMishap(canvas: Canvas, box: Box, student: Student, mishap: string, plain: boolean): Content {
  const { random } = canvas;
  if (mishap === 'stray')
    for (let count = random.pick([1, 1, 1, 2, 3]); count > 0; count--) paintStray(canvas, box, student);
  else if (mishap === 'erased' && (plain || random.chance(0.3))) paintErasure(canvas, box);
  else if (mishap === 'erased') paintGhost(canvas, box, student);
  else if (mishap === 'cancelled') {
    paintMark(canvas, box, student);
    const pen = { ...student.pen, width: random.between(0.1, 0.18) };
    paintMark(canvas, box, {
      ...randomStudent('pen', random),
      pen,
      size: random.between(0.95, 1.2),
      secondPassChance: 0.8,
    });
  } else {
    paintMark(
      canvas,
      box,
      FILLS.includes(student.style) || random.chance(0.6) ? student : randomStudent('pen', random),
    );
    paintStrike(canvas, box, student);
  }
  return mishap === 'cancelled' ? 'struck' : (mishap as Content);
}

/** Paints in place. A `plain` student is one of those that `grade validate` has. */
export function fillScrap(page: PlacedPage, plain: boolean, random: Random): Map<Box, Content> {
  const crossed = page.layout.marking === 'cross';
  const style = crossed
    ? random.pick(['cross', 'cross', 'cross', 'tick'] as const)
    : random.pick(plain ? COMMON_STYLES : stylesFor(page));
  const student = (plain ? randomStudent : anyStudent)(style, random);
  const fills = FILLS.includes(style);
  const [pressureSpread, sizeSpread] = plain ? [0, 0] : [random.between(0, 0.62), random.between(0, 0.25)];
  const [aimX, aimY] = [0, 0].map(() => (plain ? 0 : random.normal(0, 0.05)));
  const groups = groupsOf(page.layout);
  const answers = chooseAnswers(
    groups,
    plain ? ['full', 'full', 'one-letter', 'one-letter'] : ['one-letter', 'empty', 'short'],
    random,
  );
  const often = (chance: number, rate: number) => (random.chance(chance) ? rate : 0);
  const rates = {
    erased: often(0.45, 0.22),
    stray: often(0.3, 0.2),
    struck: often(style === 'cross' || student.doodle ? 0 : 0.35, 0.2),
    cancelled: crossed ? often(0.8, 0.15) : often(STROKES.includes(style) ? 0.2 : 0, 0.06),
  };
  const oddRate =
    crossed || !fills || answers.flat().length < 10 || answers.flat().length > 2.5 * groups.length
      ? 0
      : often(0.4, 0.1);
  const unansweredShare = answers.flat().length < 4 ? 0.01 : 0.2;
  const contents = new Map<Box, Content>();
  for (const group of groups) {
    const canvas = canvasAt(page, group, random);
    for (const box of answers[group.index]) {
      const isOdd = random.chance(oddRate);
      const own = isOdd
        ? { ...randomStudent(random.pick([...STROKES, 'dot', 'half']), random), pen: student.writingPen }
        : student;
      const pen = pressed(own.pen, 1 + pressureSpread * (0.25 - 1.25 * random.next() ** 1.7));
      const centre = { x: box.centre.x + aimX * box.rect.width, y: box.centre.y + aimY * box.rect.height };
      paintMark(
        canvas,
        { ...box, centre },
        {
          ...own,
          pen,
          spacing: own.spacing * (1 + 2 * pressureSpread * random.next() ** 3),
          size: own.size * (1 + sizeSpread * random.between(-1, 0.6)),
        },
      );
      contents.set(box, isOdd ? 'odd' : 'marked');
    }
    for (const [mishap, rate] of Object.entries(rates)) {
      const box = random.pick(group.boxes);
      // Most who take an answer back give another.
      const share =
        answers[group.index].length > 0
          ? 1
          : mishap === 'stray'
            ? 0.3
            : plain && mishap === 'erased'
              ? 0.5
              : unansweredShare;
      if (!contents.has(box) && random.chance(share * rate))
        contents.set(box, paintMishap(canvas, box, student, mishap, plain));
    }
  }
  return contents;
}
