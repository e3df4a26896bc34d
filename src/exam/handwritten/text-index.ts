/**
 * Finds the texts of a list that a run of handwritten cells may spell. The sorted list serves as a trie: the texts
 * with one beginning lie together. A search visits only likely beginnings, so a longer list costs hardly more.
 */
import { likeliest } from '../../handwriting/cells/likely-texts.js';
import { EMPTY, UNREADABLE } from '../../handwriting/cells/read-characters.js';
import type { CellReading } from '../../read/reading.js';

export interface Spelling {
  text: string;
  /** The student's place on the roster. */
  student: number;
  /** How likely the student is to write this, beside their usual way. */
  weight: number;
}

/** The likelihood of a character that is changed, added or left out, by the student or by the reader. */
export const SLIP = 5e-5;
/** Texts that are further than two slips and some unclear cells from the writing are of no use even as a suggestion. */
const FURTHEST = 1e-10;
/** A cell that is this surely empty is passed over. */
const SURELY_EMPTY = 0.9995;
/** A search of a scrawl could visit the whole list. It gives up after this many steps, and finds nobody. */
const MOST_STEPS = 30_000;

/** A cell's likelihoods, scaled so that its likeliest content has 1. */
interface Evidence {
  /** By falling likelihood. */
  listed: [code: number, likelihood: number][];
  /** Of any other character, which an unreadable cell may be. */
  other: number;
  /** Of no character: the cell is empty, or what it holds is struck out. */
  none: number;
}

function evidenceOf(cell: CellReading): Evidence {
  const best = cell[likeliest(cell)];
  const other = (cell[UNREADABLE] ?? 0) / best + SLIP;
  const listed: Evidence['listed'] = [];
  for (const content in cell) {
    if (content !== EMPTY && content !== UNREADABLE)
      listed.push([content.charCodeAt(0), Math.min(1, cell[content] / best + other)]);
  }
  const none = Math.min(1, other + (cell[EMPTY] ?? 0) / best);
  return { listed: listed.sort((a, b) => b[1] - a[1]), other: Math.min(1, other), none };
}

export class TextIndex {
  private readonly spellings: Spelling[];

  constructor(spellings: readonly Spelling[]) {
    this.spellings = spellings
      .filter(({ text }) => text !== '')
      .sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text)));
  }

  /** The students who spell exactly this. */
  withText(text: string): number[] {
    let [from, to] = [0, this.spellings.length];
    for (let depth = 0; depth < text.length; depth++)
      [from, to] = this.narrow(from, to, depth, text.charCodeAt(depth));
    return this.spellings.slice(from, this.firstFrom(from, to, text.length, 0)).map(({ student }) => student);
  }

  /** The students who spell this with at most one character changed, added or left out. */
  withinOneSlip(text: string): number[] {
    const cells = [...text].map((character) => ({ [character]: 1 }));
    return [...this.search(cells, SLIP / 2)].flatMap(([student, fit]) => (fit >= SLIP / 2 ? student : []));
  }

  /**
   * The likelihood of each student's best spelling, where 1 is that of the likeliest reading of the cells.
   * Students under `reach` times the best are left out.
   */
  search(cells: readonly CellReading[], reach: number): Map<number, number> {
    const evidence = cells.filter((cell) => (cell[EMPTY] ?? 0) < SURELY_EMPTY).map(evidenceOf);
    const found = new Map<number, number>();
    let [least, steps] = [FURTHEST, 0];
    const visit = (from: number, to: number, depth: number, place: number, likelihood: number): void => {
      if (from === to || likelihood < least || ++steps > MOST_STEPS) return;
      const longer = this.firstFrom(from, to, depth, 0);
      const cell = evidence.at(place);
      for (let at = from; !cell && at < longer; at++) {
        const { student, weight } = this.spellings[at];
        found.set(student, Math.max(found.get(student) ?? 0, likelihood * weight));
        least = Math.max(least, reach * likelihood * weight);
      }
      if (cell) {
        for (const [code, fit] of cell.listed) {
          if (likelihood * fit >= least)
            visit(...this.narrow(longer, to, depth, code), depth + 1, place + 1, likelihood * fit);
        }
        visit(from, to, depth, place + 1, likelihood * cell.none);
      }
      for (let start = longer; start < to && likelihood * (cell?.other ?? SLIP) >= least;) {
        const code = this.spellings[start].text.charCodeAt(depth);
        const end = this.firstFrom(start, to, depth, code + 1);
        if (cell?.listed.every(([listed]) => listed !== code))
          visit(start, end, depth + 1, place + 1, likelihood * cell.other);
        visit(start, end, depth + 1, place, likelihood * SLIP);
        start = end;
      }
    };
    visit(0, this.spellings.length, 0, 0, 1);
    return new Map(steps > MOST_STEPS ? [] : [...found].filter(([, likelihood]) => likelihood >= least));
  }

  /** Among texts that agree up to `depth`, the first whose next character is at least `code`. One that ends there has none. */
  private firstFrom(from: number, to: number, depth: number, code: number): number {
    while (from < to) {
      const middle = (from + to) >> 1;
      const { text } = this.spellings[middle];
      if (depth < text.length && text.charCodeAt(depth) >= code) to = middle;
      else from = middle + 1;
    }
    return from;
  }

  private narrow(from: number, to: number, depth: number, code: number): [from: number, to: number] {
    const start = this.firstFrom(from, to, depth, code);
    return [start, this.firstFrom(start, to, depth, code + 1)];
  }
}
