import { InputError } from '../../base/errors.js';
import { Random } from '../../base/random.js';
import type { Layout } from '../../layout/layout.js';
import { type Condition, CONDITIONS, conditionsNamed, randomCombination } from '../conditions.js';

/** Where a run's sheets come from: a form that we draw, a given blank form, or scans that are already filled in. */
type SheetSource = 'drawn' | 'form' | 'labelled';

/** Keeps the choice of conditions apart from the stream that makes the sheet. */
const PLANNING_STREAM = 1;

function obstacle(
  { weight, pattern, style }: Condition,
  source: SheetSource,
  layout?: Layout,
): string | undefined {
  if (weight && source !== 'drawn') return 'needs a form that is drawn here';
  if ((pattern ?? style) && source === 'labelled') return 'needs a blank form';
  if (style && style !== 'cross' && layout?.marking === 'cross')
    return 'does not suit a form marked with crosses';
  return undefined;
}

/** The conditions of a run: those asked for, or all the usual ones that suit its sheets. */
export function conditionsFor(source: SheetSource, layout?: Layout, asked?: readonly string[]): string[] {
  if (!asked?.length) {
    return CONDITIONS.filter((condition) => !condition.onRequest && !obstacle(condition, source, layout)).map(
      ({ name }) => name,
    );
  }
  return conditionsNamed(asked).map((condition) => {
    const problem = obstacle(condition, source, layout);
    if (problem) throw new InputError(`The condition ${condition.name} ${problem}.`, 'Leave it out.');
    return condition.name;
  });
}

/**
 * The conditions of one sheet. Sheets come in rounds of one for each condition and scan: in the first round each
 * condition is alone, the second has random combinations, and so on in turn.
 */
export function conditionsOfSheet(
  names: readonly string[],
  seed: number,
  index: number,
  scanCount = 1,
): string[] {
  const turn = Math.floor(index / scanCount);
  const alone = Math.floor(turn / names.length) % 2 === 0;
  return alone
    ? [names[turn % names.length]]
    : randomCombination(names, new Random(seed, index, PLANNING_STREAM));
}
