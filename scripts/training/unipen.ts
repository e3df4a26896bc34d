/** Real pen strokes, parted by writer. */
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { groupBy } from '../../src/base/collections.js';
import type { Random } from '../../src/base/random.js';
import type { Stroke } from '../../src/synth/paint/ink.js';
import { boundsOf } from '../../src/vision/geometry.js';
import { publicData } from '../public-data.js';

const FILES = ['digits', 'A-Z', 'lower-a-h', 'signs'];

export const UNIPEN_CREDIT = {
  data: 'Trained on characters of UNIPEN train_r01_v07 (International Unipen Foundation; Guyon, Schomaker, Plamondon, Liberman and Janet, 1994; doi:10.5281/zenodo.1195803).',
  notices: [
    'The copy used, GreenCappuccino/train_r01_v07, states CC BY 4.0 after the Zenodo release.',
    'The 1999 CD-ROM carried a research-only notice.',
  ],
};

/** `tuning` writers set temperatures and thresholds. `test` writers give the figures of the docs, and nothing else. */
export type Part = 'training' | 'tuning' | 'test';

/** One contributor is kept out whole. Three that have many writers with a few samples each are dealt out in turn. */
const TEST_SOURCE = 'aga';
const DEALT_SOURCES = ['ced', 'tos', 'imp'];
const DEAL: Part[] = ['training', 'test', 'training', 'tuning', 'training'];
/** Points closer than this share of a character's size add nothing to its picture. */
const STEP = 0.05;
/** The width of a character over its height. A record outside these is junk. */
const [NARROWEST, WIDEST] = [0.15, 2.2];
/** These may be of any shape. Their longer side becomes 1. */
const ANY_SHAPE = '1IJ-.,/()=';

/** A line of a data file. Its strokes are lists of x and y, with y up. */
interface Recording {
  label: string;
  writer: string;
  source: string;
  strokes: [number, number][][];
}

/** For each character, the strokes of each of one writer's samples. */
export type Writer = Map<string, Stroke[][]>;

export function handwritingData(...parts: string[]) {
  const path = publicData('handwriting', ...parts);
  if (!existsSync(path)) throw new Error(`${path} is missing. See "Training" in docs/handwriting.md.`);
  return path;
}

function thinned(stroke: Stroke) {
  const kept = [stroke[0]];
  for (const point of stroke) {
    const last = kept[kept.length - 1];
    if (Math.hypot(point.x - last.x, point.y - last.y) >= STEP) kept.push(point);
  }
  return [...kept, stroke[stroke.length - 1]];
}

/** Strokes 1 high from the origin, with y down; null for a record that is too flat or narrow to be its character. */
function normalised({ label, strokes: recorded }: Recording) {
  const strokes = recorded
    .filter((stroke) => stroke.length > 0)
    .map((stroke) => stroke.map(([x, y]) => ({ x, y: -y })));
  const { x: left, y: top, width, height } = boundsOf(strokes.flat());
  const isFree = ANY_SHAPE.includes(label);
  if (strokes.length === 0 || !(isFree || (width > NARROWEST * height && width < WIDEST * height)))
    return null;
  const size = isFree ? Math.max(width, height, 1) : height;
  return strokes.map((stroke) =>
    thinned(stroke.map(({ x, y }) => ({ x: (x - left) / size, y: (y - top) / size }))),
  );
}

function recordsOf(name: string): Recording[] {
  const text = gunzipSync(readFileSync(handwritingData(`unipen-${name}.jsonl.gz`))).toString();
  return text.trim().split('\n').map((line) => JSON.parse(line)); // prettier-ignore
}

/** Some writers' characters. */
export class Hands {
  readonly writers: Writer[];
  /** Each writer's samples of a character, as often as the root of their number, so that no busy writer prevails. */
  private readonly pools = new Map<string, Stroke[][][]>();

  constructor(records: Recording[]) {
    this.writers = [...groupBy(records, ({ writer }) => writer).values()].map((own) => {
      const byLabel = [...groupBy(own, ({ label }) => label)];
      return new Map(
        byLabel.map(([label, found]) => [label, found.map(normalised).filter((strokes) => strokes !== null)]),
      );
    });
    for (const [label, samples] of this.writers.flatMap((writer) => [...writer])) {
      const pool = this.pools.get(label) ?? [];
      pool.push(...Array(Math.ceil(Math.sqrt(samples.length))).fill(samples));
      this.pools.set(label, pool);
    }
  }

  /** The strokes of one sample: by `writer`, if they wrote that character. */
  pick(label: string, random: Random, writer?: Writer): Stroke[] {
    const own = writer?.get(label);
    return random.pick(own?.length ? own : random.pick(this.pools.get(label) ?? []));
  }
}

let records: Recording[] | undefined;

export function loadHands(part: Part): Hands {
  records ??= FILES.flatMap(recordsOf);
  const dealt = [
    ...new Set(records.filter(({ source }) => DEALT_SOURCES.includes(source)).map(({ writer }) => writer)),
  ];
  const parts = new Map(dealt.sort().map((writer, place) => [writer, DEAL[place % DEAL.length]]));
  const partOf = ({ source, writer }: Recording) =>
    source === TEST_SOURCE ? 'test' : (parts.get(writer) ?? 'training');
  return new Hands(records.filter((record) => partOf(record) === part));
}
