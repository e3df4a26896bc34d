const ROWS = [
  ' _     _  _     _  _  _  _  _ ',
  '| |  | _| _||_||_ |_   ||_||_|',
  '|_|  ||_  _|  | _||_|  ||_| _|',
];

/** A number as the Bank OCR kata draws it, with the blank line that follows. */
export function entryOf(number) {
  const rows = ROWS.map((row) => [...number].map((digit) => row.slice(3 * digit, 3 * digit + 3)).join(''));
  return `${rows.join('\n')}\n\n`;
}
