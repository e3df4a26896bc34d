import fc from 'fast-check';

/** An image from rows of characters: `#` gives `ink`, anything else `paper`. */
export function drawn(rows, ink = 0, paper = 255) {
  const data = Uint8Array.from([...rows.join('')], (character) => (character === '#' ? ink : paper));
  return { width: rows[0].length, height: rows.length, data };
}

/** An image whose pixels are `shade(x, y)` at their centres. */
export function shaded(width, height, shade) {
  const data = Uint8Array.from({ length: width * height }, (_, at) =>
    Math.round(shade((at % width) + 0.5, Math.floor(at / width) + 0.5)),
  );
  return { width, height, data };
}

export const pixelAt = (image, x, y) => image.data[y * image.width + x];

/** Any image with sides from `least` to `most` and values up to `highest`. */
export const anyImage = (least = 1, most = 24, highest = 255) =>
  fc
    .tuple(fc.integer({ min: least, max: most }), fc.integer({ min: least, max: most }))
    .chain(([width, height]) =>
      fc
        .uint8Array({ minLength: width * height, maxLength: width * height, max: highest })
        .map((data) => ({ width, height, data })),
    );
