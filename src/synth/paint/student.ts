import type { Random } from '../../base/random.js';
import type { Pen, Stroke } from './ink.js';
import { COMMON_STYLES, type MarkStyle } from './styles.js';

/** The habits that one student keeps over a sheet. Lengths are shares of a box's side. */
export interface Student {
  style: MarkStyle;
  /** What the boxes are marked with. */
  pen: Pen;
  /** The same tool on its point, for the margin. */
  writingPen: Pen;
  /** From one to-and-fro of a fill to the next. */
  spacing: number;
  /** The direction of a fill's strokes, in radians. */
  slant: number;
  /** Whether a fill goes round in circles instead. */
  circles: boolean;
  secondPassChance: number;
  /** The deviation of a stroke's end from where it was aimed. */
  sloppiness: number;
  /** How large the marks are, with 1 for as large as the box. */
  size: number;
  /** The strokes of a mark of the student's own invention, which stand in for those of the style. */
  doodle?: Stroke[];
}

export function graphite(darkness: number, width: number): Pen {
  return { width, darkness: [darkness, darkness, 0.97 * darkness], grain: 0.24, unevenness: 0.1 };
}

export function ballpoint(width: number, random: Random): Pen {
  const darkness = random.chance(0.5) ? ([0.9, 0.9, 0.88] as const) : ([0.9, 0.84, 0.46] as const);
  return { width, darkness, grain: 0.07, unevenness: 0.05 };
}

/** Yellow, orange, pink and green. */
const HIGHLIGHTERS = [
  [0.02, 0.14, 0.8],
  [0, 0.36, 0.75],
  [0, 0.52, 0.28],
  [0.55, 0.08, 0.6],
] as const;

/** The least and the greatest size of the styles that are not as large as the box. */
const SIZES: Partial<Record<MarkStyle, [number, number]>> = {
  'small-cross': [0.6, 0.8],
  ring: [1.15, 1.55],
  dot: [0.45, 0.65],
  frame: [1.25, 1.4],
};

function toolsFor(style: MarkStyle, random: Random): Pick<Student, 'pen' | 'spacing' | 'secondPassChance'> {
  if (style === 'pen') {
    const pen = ballpoint(random.between(0.11, 0.17), random);
    return { pen, spacing: pen.width * random.between(1, 1.4), secondPassChance: 0.6 };
  }
  if (style === 'pencil') {
    const pen = graphite(random.between(0.36, 0.6), random.between(0.11, 0.17));
    return { pen, spacing: pen.width * random.between(0.9, 1.4), secondPassChance: 0.3 };
  }
  if (style === 'highlighter') {
    const pen = {
      width: random.between(0.4, 0.7),
      darkness: random.pick(HIGHLIGHTERS),
      grain: 0.04,
      unevenness: 0.03,
    };
    return { pen, spacing: pen.width, secondPassChance: 0 };
  }
  if (style === 'dot' || style === 'half')
    return toolsFor(random.pick(['pen', 'pen', 'pencil'] as const), random);
  if (!COMMON_STYLES.some((common) => common === style)) {
    const width = random.between(0.06, 0.11);
    const pen = random.chance(0.5) ? ballpoint(width, random) : graphite(random.between(0.4, 0.8), width);
    return { pen, spacing: width, secondPassChance: 0 };
  }
  const width = style === 'scribble' ? random.between(0.06, 0.09) : random.between(0.08, 0.13);
  const pen = random.chance(0.6) ? ballpoint(width, random) : graphite(random.between(0.65, 0.85), width);
  return { pen, spacing: width * random.between(2.2, 3.2), secondPassChance: 0.15 };
}

export function randomStudent(style: MarkStyle, random: Random): Student {
  const tools = toolsFor(style, random);
  const width = random.between(0.065, 0.11);
  const sizes = SIZES[style];
  const pen = style === 'highlighter' ? ballpoint(width, random) : tools.pen;
  return {
    style,
    ...tools,
    writingPen: style === 'pencil' ? graphite(1.25 * pen.darkness[0], width) : { ...pen, width },
    slant: random.pick([-0.9, -0.8, -0.6, -1.4, -0.15, 0.8]),
    circles: random.chance(0.3),
    sloppiness: style === 'scribble' ? random.between(0.06, 0.11) : random.between(0.03, 0.07),
    size: sizes ? random.between(...sizes) : 1,
  };
}
