const MOST_ROUNDS = 5;

/**
 * The values near `start` at which `score` is highest, found by changing one at a time (compass search).
 * Each step size is used until it no longer helps, or `MOST_ROUNDS` times.
 */
export function climb(start: number[], steps: number[], score: (values: number[]) => number): number[] {
  let [best, highest] = [start, score(start)];
  for (const step of steps) {
    for (let round = 0, before = -Infinity; round < MOST_ROUNDS && highest > before; round++) {
      before = highest;
      for (let index = 0; index < best.length; index++) {
        for (const change of [step, -step]) {
          const moved = best.with(index, best[index] + change);
          const value = score(moved);
          if (value <= highest) continue;
          [best, highest] = [moved, value];
          break;
        }
      }
    }
  }
  return best;
}
