/** Mending one misread digit by a rule that the right number obeys: a checksum, or its place in a sequence. */

export const UNKNOWN = '?';

/**
 * Every text that differs from `text` in one place, holds no unknown, and is valid; in ascending order.
 * @param alternativesAt The other digits that a place may be.
 */
export function repairsOf(
  text: string,
  alternativesAt: (place: number) => Iterable<string>,
  isValid: (candidate: string) => boolean,
): string[] {
  const repairs: string[] = [];
  for (let place = 0; place < text.length; place++) {
    for (const digit of alternativesAt(place)) {
      const candidate = text.slice(0, place) + digit + text.slice(place + 1);
      if (!candidate.includes(UNKNOWN) && isValid(candidate)) repairs.push(candidate);
    }
  }
  return repairs.sort();
}

/** The digits that each one turns into when a stroke fades or a gap fills. */
const MISTAKEN_FOR: Record<string, string> = {
  0: '689',
  1: '47',
  2: '7',
  3: '589',
  4: '1',
  5: '3689',
  6: '058',
  7: '12',
  8: '03569',
  9: '0358',
  [UNKNOWN]: '0123456789',
};

/**
 * Whether a printed number is the one that the sequence expects. `repaired` means that one digit is unknown or
 * a look-alike of the right one, while another digit bears the number out.
 */
export function agreesWith(text: string, expected: number): 'exact' | 'repaired' | 'other' {
  const isExpected = (candidate: string) => candidate !== '' && Number(candidate) === expected;
  if (isExpected(text)) return 'exact';
  if (expected < 10) return 'other';
  return repairsOf(text, (place) => MISTAKEN_FOR[text[place]], isExpected).length > 0 ? 'repaired' : 'other';
}
