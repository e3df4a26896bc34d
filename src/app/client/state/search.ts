const folded = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Whether a text holds every word of the query, in any order, whatever the accents and letter case. */
export function matcher(query: string): (text: string) => boolean {
  const words = folded(query).split(/[\s,]+/);
  return (text) => words.every((word) => folded(text).includes(word));
}
