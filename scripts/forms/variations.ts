/** Invented forms that each have one of the difficulties that real forms have. Lengths are millimetres. */
import { range } from '../../src/base/numbers.js';
import type { Random } from '../../src/base/random.js';
import {
  type Block,
  type BoxShape,
  type FieldBlock,
  letters,
  type Pair,
  type QuestionBlock,
} from '../../src/layout/layout.js';
import { type Design, randomStyle, type Style } from './design.js';

const PAGE = { width: 210, height: 297 };
const DIGITS = [...'0123456789'];
/** Where the fields begin, where the questions under them do, and where the first boxes stand from the left. */
const [FIELDS_TOP, QUESTIONS_TOP, LEFT] = [58, 140, 28];

/** The style and measures that the parts of one form share. */
class Kit {
  readonly style: Style;
  readonly box: BoxShape;
  readonly pitch: Pair;

  constructor(
    readonly random: Random,
    style: Partial<Style> = {},
    box: Partial<BoxShape> = {},
  ) {
    const plain = {
      order: 'down',
      labels: 'inside',
      ruling: 'none',
      numbering: random.pick(['#', '#.']),
    } as const;
    const outline = random.pick(['circle', 'circle', 'square'] as const);
    this.style = { ...randomStyle(random), ...plain, outline, ...style };
    const side = random.between(3.4, 4.4);
    const shape = ['circle', 'oval'].includes(this.style.outline) ? 'round' : 'square';
    this.box = { shape, width: side, height: side, ...box };
    const air = () => (box.outline === 'cell' ? 0 : random.between(1.2, 2.4));
    this.pitch = [this.box.width + air(), this.box.height + air()];
  }

  questions(first: number, count: number, labels: string[], origin: Pair): QuestionBlock {
    const [x, y] = this.pitch;
    return { first, count, labels, origin, choiceStep: [x, 0], groupStep: [0, y], box: this.box };
  }

  /** Two or three columns of questions, side by side. */
  columns(labels = letters(this.random.integer(4, 5))): QuestionBlock[] {
    const count = this.random.pick([10, 15, 20]);
    const width = labels.length * this.pitch[0] + this.random.between(14, 20);
    return range(this.random.integer(2, 3)).map((column) =>
      this.questions(1 + column * count, count, labels, [LEFT + column * width, QUESTIONS_TOP]),
    );
  }

  field(field: string, count: number, left: number, labels = DIGITS): FieldBlock {
    const [x, y] = this.pitch;
    return {
      field,
      count,
      labels,
      origin: [left, FIELDS_TOP],
      choiceStep: [0, y],
      groupStep: [x, 0],
      box: this.box,
    };
  }

  id(left = LEFT): FieldBlock {
    return this.field('studentId', this.random.integer(5, 8), left);
  }

  /** The place of a column that stands `gap` pitches beyond the end of a field. */
  after({ origin, count }: FieldBlock, gap: number): number {
    return origin[0] + (count + gap) * this.pitch[0];
  }

  design(blocks: Block[] = [...this.columns(), this.id()]): Design {
    return { style: this.style, layout: { format: 2, name: 'invented', page: PAGE, blocks } };
  }
}

/** Each question is a line of text, with its choices under it, each beside a few words. */
function amongText(random: Random): Design {
  const kit = new Kit(random, { labels: 'text' });
  let top = FIELDS_TOP;
  const blocks = range(random.integer(4, 5)).map((place): QuestionBlock => {
    const labels = letters(random.integer(3, 5));
    const block = kit.questions(place + 1, 1, labels, [LEFT, top]);
    top += labels.length * kit.pitch[1] + random.between(9, 12);
    return { ...block, choiceStep: [0, kit.pitch[1]], groupStep: [kit.pitch[0], 0] };
  });
  return kit.design(blocks);
}

/** By kind: grids that vanish, grids that merge, roles, open boxes, uneven boxes, and labels. */
export const VARIATIONS: Record<string, (random: Random) => Design> = {
  faint: (random) =>
    new Kit(random, { ink: random.pick(['#f3a5b5', '#a9d3f0', '#b4b4b4']), lineMm: 0.15 }).design(),
  tinted: (random) => new Kit(random, { ink: '#e0457b', ruling: 'shaded', tint: '#f9c6d8' }).design(),
  'small-ovals': (random) =>
    new Kit(random, { outline: 'oval', ink: '#d03030' }, { width: 3, height: 2.1 }).design(),

  'version-row': (random) => {
    const kit = new Kit(random);
    const columns = kit.columns();
    const { labels, choiceStep, groupStep, box } = columns[0];
    const origin: Pair = [LEFT, QUESTIONS_TOP - random.pick([1, 1.5, 2]) * kit.pitch[1]];
    return kit.design([
      ...columns,
      { field: 'version', count: 1, labels, origin, choiceStep, groupStep, box },
    ]);
  },
  'close-fields': (random) => {
    const kit = new Kit(random, { ruling: 'frame' });
    const id = kit.id();
    return kit.design([
      ...kit.columns(),
      id,
      kit.field('digits2', 3, kit.after(id, random.between(0.25, 0.6))),
    ]);
  },
  'two-pitches': (random) => {
    const kit = new Kit(random);
    const left = kit.questions(1, 16, letters(4), [LEFT, FIELDS_TOP]);
    const right = kit.questions(17, 12, letters(5), [LEFT + 4 * kit.pitch[0] + 9, FIELDS_TOP]);
    return kit.design([left, { ...right, groupStep: [0, random.between(1.2, 1.5) * kit.pitch[1]] }]);
  },

  'id-second': (random) => {
    const kit = new Kit(random);
    const other = kit.field('digits2', 8, LEFT);
    return kit.design([...kit.columns(), other, kit.id(kit.after(other, 3))]);
  },
  'version-column': (random) => {
    const kit = new Kit(random);
    const id = kit.id();
    return kit.design([...kit.columns(), id, kit.field('version', 1, kit.after(id, 4), letters(4))]);
  },
  'digit-choices': (random) => {
    const kit = new Kit(random);
    return kit.design([kit.questions(1, 10, DIGITS, [LEFT, QUESTIONS_TOP]), kit.id()]);
  },

  brackets: (random) =>
    new Kit(
      random,
      { outline: 'rectangle' },
      { outline: 'brackets', width: random.between(4.5, 6), height: random.between(1.8, 3) },
    ).design(),
  'brackets-and-bubbles': (random) => {
    const kit = new Kit(random, { outline: 'circle' });
    const box: BoxShape = {
      shape: 'square',
      outline: 'brackets',
      width: random.between(4.5, 6),
      height: random.between(1.8, 3),
    };
    const columns = new Kit(random, {}, box).columns();
    const id = kit.id();
    return kit.design([...columns, id, kit.field('version', 1, kit.after(id, 4), letters(4))]);
  },
  cells: (random) => {
    const kit = new Kit(
      random,
      { outline: 'square', labels: random.pick(['inside', 'header']) },
      { outline: 'cell', width: 7, height: random.between(5.5, 7) },
    );
    return kit.design(kit.columns());
  },

  ragged: (random) => {
    const kit = new Kit(random);
    const rowAt = (place: number): Pair => [LEFT, FIELDS_TOP + place * kit.pitch[1]];
    return kit.design(
      range(random.integer(8, 20)).map((place) =>
        kit.questions(place + 1, 1, letters(random.integer(2, 6)), rowAt(place)),
      ),
    );
  },
  'among-text': amongText,

  'from-right': (random) => {
    const kit = new Kit(random, { labels: random.pick(['inside', 'header']) });
    return kit.design(kit.columns(letters(4).reverse()));
  },
  'true-false': (random) => {
    const kit = new Kit(random);
    return kit.design([...kit.columns(['T', 'F']), kit.id()]);
  },
  sections: (random) => {
    const kit = new Kit(random);
    return kit.design([...kit.columns().map((block) => ({ ...block, printedFirst: 1 })), kit.id()]);
  },
};
