/**
 * The results of `run` in the order of the items. Up to `count` more are begun than have been taken. If one fails, or
 * the caller stops, those that were begun are waited for, so that nothing goes on unseen.
 */
export async function* mapAhead<Item, Result>(
  items: Iterable<Item>,
  count: number,
  run: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const ahead: Promise<Result>[] = [];
  try {
    for (const item of items) {
      const result = run(item);
      // A failure is thrown when its turn comes; until then it must not count as unhandled.
      result.catch(() => {});
      if (ahead.push(result) > count) yield await (ahead.shift() as Promise<Result>);
    }
    for (const result of ahead) yield await result;
  } finally {
    await Promise.allSettled(ahead);
  }
}
