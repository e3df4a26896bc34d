/** Labels repeat on every page and names do not, so a cache is emptied at this size rather than left to grow. */
const MOST_CACHED = 1000;

/** Remembers what `compute` gave for each text. */
export function cached<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= MOST_CACHED) known.clear();
      known.set(text, (value = compute(text)));
    }
    return value;
  };
}
