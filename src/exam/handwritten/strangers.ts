/** How likely a student who is not on the roster is to have a given ID. */
import { groupBy } from '../../base/collections.js';
import { range, sum } from '../../base/numbers.js';

/** The share of strangers whose IDs look nothing like the roster's. */
const UNLIKE_SHARE = 0.1;
/** Each digit counts as seen this many more times at each place, so that none is impossible. */
const SMOOTHING = 0.3;
/** However full the roster's range of IDs is, this share of the IDs like them is taken to be free. */
const LEAST_FREE = 0.2;

function placeByPlace(ids: string[]): (id: string) => number {
  const counts = range(ids[0].length).map((place) => groupBy(ids, (id) => id[place]));
  const total = ids.length + 10 * SMOOTHING;
  return (id) =>
    counts.reduce(
      (product, seen, place) => (product * ((seen.get(id[place])?.length ?? 0) + SMOOTHING)) / total,
      1,
    );
}

/**
 * A stranger's ID is mostly like those on the roster, place by place. So where IDs run in sequence, one that is a
 * digit from a student's is a real possibility, and where they are scattered it is not.
 */
export function strangerModel(ids: readonly string[]): (id: string) => number {
  const models = new Map(
    [...groupBy(ids, ({ length }) => length)].map(([length, alike]) => {
      const shareOf = placeByPlace(alike);
      const free = Math.max(LEAST_FREE, 1 - sum(alike.map(shareOf)));
      return [length, (id: string) => ((alike.length / ids.length) * shareOf(id)) / free];
    }),
  );
  return (id) => (1 - UNLIKE_SHARE) * (models.get(id.length)?.(id) ?? 0) + UNLIKE_SHARE * 0.1 ** id.length;
}
