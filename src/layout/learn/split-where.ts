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
