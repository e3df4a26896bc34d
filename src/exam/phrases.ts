/** More names than this make a message that nobody reads. */
const MOST_NAMED = 5;

/** `1 sheet`, `3 sheets`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `a, b, c, d, e and 12 more`. */
export function listed(names: (string | number)[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
