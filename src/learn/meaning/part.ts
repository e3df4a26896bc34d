/** A grid with its meaning: which way its choices run, and whether they are answers, digits or letters. */
import { range, sum } from '../../base/numbers.js';
import { boxesOf, type Direction, type Grid, isBox, linesOf, type Place } from '../grids/grid.js';
import { UNUSED } from '../print/labels.js';
import type { PrintedNumbers } from '../print/printed-numbers.js';
import type { Inspected } from './inspect.js';

/** One question, or one character of a field. */
export interface Line {
  boxes: Place[];
  labels: string[];
  /** What the areas of its number and its margin are measured from. */
  start: Place;
}

export interface Part {
  grid: Grid;
  /** `choices`: each line is a question, or a choice such as the version. `list`: all the boxes are one, each with a caption. */
  kind: 'choices' | 'list' | 'digits' | 'letters';
  way: Direction;
  lines: Line[];
  /** Beside the lines. */
  numbers: PrintedNumbers;
  /** How well the print supports the labels, from 0 where they are assumed to 1. */
  support: number;
  marks: number;
}

export function linesWith(grid: Grid, way: Direction, labels: string[]): Line[] {
  return linesOf(grid, way).map((line) => {
    const used = range(line.length).filter((place) => isBox(line[place]) && labels[place] !== UNUSED);
    return {
      boxes: used.map((place) => line[place]),
      labels: used.map((place) => labels[place]),
      start: line[0],
    };
  });
}

export function partOf(
  found: Inspected,
  kind: Part['kind'],
  way: Direction,
  labels: string[],
  support: number,
): Part {
  const { grid, numbers, marks } = found;
  return { grid, kind, way, lines: linesWith(grid, way, labels), numbers: numbers[way], support, marks };
}

export const isField = ({ kind }: Part) => kind === 'digits' || kind === 'letters';
export const boxCount = ({ grid }: Part) => boxesOf(grid).length;
export const lineCount = (parts: Part[]) => sum(parts.map(({ lines }) => lines.length));
export const choiceCount = ({ lines }: Part) => Math.max(...lines.map(({ boxes }) => boxes.length));
