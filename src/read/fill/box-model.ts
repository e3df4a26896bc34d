/** The trained network that judges the boxes which counting leaves unclear. `scripts/marks` makes it. */
import { once } from '../../base/once.js';
import { readModel } from '../../base/platform.js';
import { type PackedNetwork, unpackNetwork } from '../../handwriting/network-file.js';
import { type Network, withNetwork } from '../../handwriting/network.js';
import { softmax } from '../../handwriting/softmax.js';
import { PATCH_AREA } from './box-patch.js';
import { BOX_INPUT, writePixels } from './box-view.js';
import type { MeasuredBox } from './measure-boxes.js';

/** What a box may hold. `odd` is a mark unlike the student's others, and `stray` is ink that was not aimed at the box. */
export const CONTENTS = ['empty', 'marked', 'odd', 'erased', 'struck', 'stray'] as const;
export type Content = (typeof CONTENTS)[number];

/** The probability of each content. */
export type Chances = Record<Content, number>;

export const chanceOfMark = ({ marked, odd }: Chances) => marked + odd;

export type BoxJudge = (box: MeasuredBox, measures: number[]) => Chances;

const network = once((): Network => ({
  ...unpackNetwork(readModel('marks', 'boxes.json') as PackedNetwork),
  input: BOX_INPUT,
  isPackaged: true,
}));

export function withBoxModel<T>(use: (judge: BoxJudge) => T): T {
  const pixels = new Float32Array(BOX_INPUT.channels * PATCH_AREA);
  return withNetwork(network(), (score) =>
    use(({ patch, ink }, measures) => {
      writePixels(patch.data, ink.picture.data, pixels);
      const [empty, marked, odd, erased, struck, stray] = softmax(score({ pixels, measures }));
      return { empty, marked, odd, erased, struck, stray };
    }),
  );
}
