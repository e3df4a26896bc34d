import fc from 'fast-check';
import { expect, it } from 'vitest';
import { IGNORED, withAgreement } from '../../src/vision/agreement.js';
import { anyImage, pixelAt, shaded } from '../support/pixels.js';

function plainAgreement(expected, seen, area, move) {
  let [product, expectedSquares, seenSquares] = [0, 1, 1];
  for (let y = area.y; y < area.y + area.height; y++) {
    for (let x = area.x; x < area.x + area.width; x++) {
      if (pixelAt(expected, x, y) === IGNORED) continue;
      const [column, row] = [move.signX * x + move.x, move.signY * y + move.y];
      const isOn = column >= 0 && row >= 0 && column < seen.width && row < seen.height;
      const [wanted, found] = [pixelAt(expected, x, y) - 128, isOn ? pixelAt(seen, column, row) - 128 : 0];
      product += wanted * found;
      expectedSquares += wanted ** 2;
      seenSquares += found ** 2;
    }
  }
  return product / Math.sqrt(expectedSquares * seenSquares);
}

it('correlates any area under any move as a plain loop does', () => {
  const [shift, sign] = [fc.integer({ min: -20, max: 50 }), fc.constantFrom(1, -1)];
  const anyMove = fc.record({ x: shift, y: shift, signX: sign, signY: sign });
  fc.assert(
    fc.property(anyImage(4, 40), fc.nat(3), fc.nat(3), anyMove, (expected, x, y, move) => {
      const { width, height } = expected;
      const seen = shaded(width, height, (u, v) => 128 + 120 * Math.sin(u * u + 3 * v));
      const area = { x, y, width: width - 3, height: height - 3 };
      const found = withAgreement(expected, seen, (agreement) => agreement(area, move));
      expect(found).toBeCloseTo(plainAgreement(expected, seen, area, move), 9);
    }),
  );
});
