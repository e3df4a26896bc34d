/** Readings of cells: each character of a text is sure, and an object gives one cell's probabilities. */
export const cellsOf = (...parts) =>
  parts.flatMap((part) =>
    typeof part === 'string' ? [...part].map((character) => ({ [character]: 1 })) : [part],
  );
