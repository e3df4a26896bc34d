/** Erases, in place, the table rules, underlines and streaks that run right across a cut-out. */
import { type Coverage, INKED } from './glyph.js';

/** A row or column that is inked over this share of its length is a rule or a streak. */
const RULE_SHARE = 0.94;
/** A thin rule may be fainter than the print. */
const RULE_INK = INKED / 2;

/** Clears each of `count` lines that is a rule, but for strokes that cross it. The steps are in pixels. */
function eraseRules(data: Uint8Array, count: number, length: number, across: number, along: number): void {
  const mostMissing = Math.floor((1 - RULE_SHARE) * length);
  const isRule = (line: number) => {
    let missing = 0;
    for (let at = line * across, end = at + length * along; at < end; at += along) {
      if (data[at] < RULE_INK && ++missing > mostMissing) return false;
    }
    return true;
  };
  for (let first = 0; first < count; first++) {
    let end = first;
    while (end < count && isRule(end)) end++;
    if (end === first) continue;
    for (let i = 0; i < length; i++) {
      const before = first > 0 ? data[(first - 1) * across + i * along] : 0;
      const after = end < count ? data[end * across + i * along] : 0;
      for (let line = first; line < end; line++) data[line * across + i * along] = Math.min(before, after);
    }
    first = end;
  }
}

export function eraseLevelRules({ width, height, data }: Coverage): void {
  eraseRules(data, height, width, width, 1);
}

export function eraseUprightRules({ width, height, data }: Coverage): void {
  eraseRules(data, width, height, 1, width);
}
