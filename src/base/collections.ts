/** The items by key, in the order in which they come. Those whose key is null are left out. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K | null): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === null) continue;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

const NONE: never[] = [];

/** The list, or one shared list in place of every empty one. For lists that are kept for each sheet and never changed. */
export const sharingEmpty = <T>(list: T[]): T[] => (list.length > 0 ? list : NONE);

/** The object without its undefined properties, which would hide others when it is spread. */
export function definedOnly<T extends object>(object: T): Partial<T> {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** The items in order, `size` at a time. The last chunk may be shorter. */
export function chunks<T>(items: readonly T[], size: number): T[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, index) => items.slice(index * size, (index + 1) * size));
}

/** Parts a list before each item that `begins` a new run, given the run so far. */
export function splitWhere<T>(items: T[], begins: (item: T, run: T[]) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && !begins(item, run)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** Parts a list wherever `isApart` holds for two neighbours. */
export function runsOf<T>(items: T[], isApart: (last: T, next: T) => boolean): T[][] {
  return splitWhere(items, (item, run) => isApart(run[run.length - 1], item));
}
