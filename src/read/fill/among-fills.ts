/** Judges a box of a student who fills boxes in. */
import type { MeasuredBox } from './measure-boxes.js';
import type { TypicalMark } from './typical-mark.js';
import { sure, unsure, type Verdict } from './verdict.js';

/**
 * A box's fill as a share of the typical mark's. Real erasures reach 0.3, and real marks that cover
 * their box go down to 0.5.
 *
 *     0         0.33       0.43       0.55        1
 *     |   sure   |   doubt  |   doubt  |   sure   |
 *     |      not marked     |       marked        |
 */
export const [SURELY_ERASED, MARKED, SURELY_MARKED] = [0.33, 0.43, 0.55];
/** Where a student's marks vary, both sure limits come down to these shares of the lighter marks. */
const [ERASED_OF_LIGHT, MARKED_OF_LIGHT] = [0.45, 0.64];
/** Ink with this share of the typical depth over this much of a box is no erasure, and is likelier meant than not. */
const [MEANT_DEPTH, MEANT_COVER] = [0.5, 0.38];
/** With less than this share of the typical depth it is likelier a smear, whatever its fill. */
const PALEST_DEPTH = 0.42;
/** A stroke this deep is likelier meant where nothing else is marked. Folds and shadows are shallower. */
export const LONE_DEPTH = 0.3;
/** A fill covers at least this share of what the typical one does, and no half of it is emptier than the second. */
const [WHOLE_COVER, WHOLE_BALANCE] = [0.72, 0.25];
/** A broad cross covers as much. It has this share of the typical depth, and for that depth less than this share of the fill. */
const [HOLLOW_DEPTH, WHOLE_SOLIDITY] = [0.8, 0.72];
/** The thinnest tick is this deep and covers this much. Slips of the pen and crumbs of an erasure stay below. */
export const [TICK_DEPTH, TICK_COVER] = [0.24, 0.21];
/** Ink shallower than this is no stroke of any kind. */
export const SPECK_DEPTH = 0.145;
/** Where nothing else is marked, this share of a typical mark may be the answer. */
const LONE_TRACE = 0.12;
/** Beside a mark, one with less than this share of its fill and of its depth may be poorly erased. */
const PALER_NEIGHBOUR = 0.53;
/** Where it is as pale as erasures often are, this share is enough. Where all marks are, any second one may be erased. */
const [ERASURE_FILL, PALER_AND_PALE] = [0.18, 0.8];

function isPartial({ fill, depth, cover, balance }: MeasuredBox, typical: TypicalMark): boolean {
  const hollow =
    depth > typical.depth * HOLLOW_DEPTH && fill / depth < (WHOLE_SOLIDITY * typical.fill) / typical.depth;
  return hollow || cover < WHOLE_COVER * typical.cover || balance < WHOLE_BALANCE;
}

export function amongFills(box: MeasuredBox, typical: TypicalMark, fullest: MeasuredBox): Verdict {
  const { label, fill, depth, cover } = box;
  const share = fill / typical.fill;
  const lean = share / MARKED - 1;
  const alone = box === fullest;
  const dark = depth > MEANT_DEPTH * typical.depth;
  const meant = dark
    ? share >= MARKED || cover > MEANT_COVER
    : share >= MARKED && depth > PALEST_DEPTH * typical.depth;
  if (isPartial(box, typical)) {
    const stroke = depth > TICK_DEPTH * typical.contrast && cover > TICK_COVER;
    if (share >= MARKED || stroke) {
      return unsure(
        meant || (alone && depth > LONE_DEPTH * typical.contrast),
        lean,
        `${label} is only partly filled, ticked or crossed`,
      );
    }
    if (alone && depth > SPECK_DEPTH * typical.contrast)
      return unsure(false, lean, `${label} has a small mark`);
  }
  const lightShare = typical.lightFill / typical.fill;
  const surelyMarked = Math.min(SURELY_MARKED, MARKED_OF_LIGHT * lightShare);
  if (share >= Math.max(MARKED, surelyMarked)) {
    const palerShare = fill < ERASURE_FILL ? PALER_AND_PALE : PALER_NEIGHBOUR;
    const paler = fill < palerShare * fullest.fill && depth < palerShare * fullest.depth;
    if (!alone && typical.fill < ERASURE_FILL)
      return unsure(true, lean, `${label} is faintly marked or poorly erased`);
    if (paler) return unsure(true, lean, `${label} is paler than ${fullest.label}, and may be erased`);
    return sure(true, (share - surelyMarked) / (0.9 - surelyMarked));
  }
  const limit = alone ? LONE_TRACE : Math.min(SURELY_ERASED, ERASED_OF_LIGHT * lightShare);
  if (share > limit) return unsure(meant, lean, `${label} is faintly marked or poorly erased`);
  return sure(false, 1 - share / limit);
}
