import type { Verdict } from '../../exam/results.js';
import { INK } from './page.js';

/** How each verdict is shown, in the list of answers and on the sheet. */
export const VERDICT_SIGNS: Record<Verdict, { text: string; colour: string }> = {
  right: { text: '✓', colour: INK.right },
  partial: { text: '◐', colour: INK.alert },
  wrong: { text: '✗', colour: INK.alert },
  blank: { text: '✗', colour: INK.alert },
  unscored: { text: '', colour: INK.muted },
};

export const losesPoints = (verdict: Verdict) => verdict !== 'right' && verdict !== 'unscored';

export const VERDICT_LEGEND = '✓ right, ◐ partly right, ✗ wrong or blank.';
