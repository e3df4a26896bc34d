import { InputError } from '../../base/errors.js';
import type { GradeBand } from '../results.js';

const REMEDY = 'Give each grade with the lowest percentage that earns it, as in A=90,B=80,C=70,D=60,F=0.';

/** Highest first. Every percentage must have one grade. */
export function orderedBands(given: GradeBand[], remedy: string): GradeBand[] {
  const bands = given.toSorted((a, b) => b.from - a.from);
  const tie = bands.find((band, place) => band.from === bands[place + 1]?.from);
  if (tie) throw new InputError(`Two grades start at ${tie.from}%.`, remedy);
  if (bands.length > 0 && bands.at(-1)?.from !== 0) throw new InputError('No grade starts at 0%.', remedy);
  return bands;
}

/** Parses `A=90,B=80,F=0` into bands, highest first. */
export function parseBands(text: string): GradeBand[] {
  const parts = text.split(/[,;]/).filter((part) => part.trim() !== '');
  const bands = parts.map((part) => {
    const match = /^\s*(\S.*?)\s*[=:]\s*(\d+(?:\.\d+)?)\s*%?\s*$/.exec(part);
    if (!match) throw new InputError(`"${part.trim()}" is not a grade band.`, REMEDY);
    return { grade: match[1], from: Number(match[2]) };
  });
  return orderedBands(bands, REMEDY);
}

/** A percentage below zero, which negative marking allows, gets the lowest grade. */
export function gradeFor(percent: number | null, bands: GradeBand[]): string | null {
  if (percent === null) return null;
  return (bands.find((band) => percent >= band.from) ?? bands.at(-1))?.grade ?? null;
}
