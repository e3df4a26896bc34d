import { repairsOf, UNKNOWN } from '../repair.js';
import { digitDrawn, digitsOneStrokeFrom } from './segments.js';

export interface Account {
  /** Nine digits, with `?` for an illegible one. After a repair, the repaired number. */
  number: string;
  /** `ILL`: a digit is illegible. `ERR`: the checksum fails. `AMB`: several repairs are valid. */
  status: 'OK' | 'ILL' | 'ERR' | 'AMB';
  /** The valid repairs of an ambiguous number, ascending. */
  candidates: string[];
}

const ZERO = '0'.charCodeAt(0);

/** Each digit times its place from the right must add up to a multiple of 11. */
function hasValidChecksum(number: string): boolean {
  let total = 0;
  for (let i = 0; i < number.length; i++) total += (number.length - i) * (number.charCodeAt(i) - ZERO);
  return total % 11 === 0;
}

/** With `repair`, a number that no single stroke mends is `ILL`, as the kata has it. */
export function accountOf(drawings: number[], repair: boolean): Account {
  const number = drawings.map(digitDrawn).join('');
  const isLegible = !number.includes(UNKNOWN);
  if (isLegible && hasValidChecksum(number)) return { number, status: 'OK', candidates: [] };
  if (!repair) return { number, status: isLegible ? 'ERR' : 'ILL', candidates: [] };
  const candidates = repairsOf(number, (place) => digitsOneStrokeFrom(drawings[place]), hasValidChecksum);
  if (candidates.length === 1) return { number: candidates[0], status: 'OK', candidates: [] };
  return { number, status: candidates.length > 1 ? 'AMB' : 'ILL', candidates };
}

/** The kata's line for an account, without the line end. */
export function formatAccount({ number, status, candidates }: Account): string {
  if (status === 'AMB')
    return `${number} AMB [${candidates.map((candidate) => `'${candidate}'`).join(', ')}]`;
  return status === 'OK' ? number : `${number} ${status}`;
}
