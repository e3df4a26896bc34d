/** Enough rows for large writes, and few enough to take little memory. */
const ROWS_IN_PART = 250;

/** The rows of a table that may be too large to hold at once, some at a time. */
export function* inParts<T>(rows: Iterable<T>): Generator<T[]> {
  let part: T[] = [];
  for (const row of rows) {
    if (part.push(row) < ROWS_IN_PART) continue;
    yield part;
    part = [];
  }
  if (part.length > 0) yield part;
}
