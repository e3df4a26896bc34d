/** Parts a list wherever `isApart` holds for two neighbours. */
export function runsOf<T>(items: T[], isApart: (last: T, next: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const [index, item] of items.entries()) {
    if (index === 0 || isApart(items[index - 1], item)) runs.push([]);
    runs[runs.length - 1].push(item);
  }
  return runs;
}
