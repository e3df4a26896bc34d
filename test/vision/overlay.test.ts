import fc from 'fast-check';
import { expect, it } from 'vitest';
import { overlay, padded } from '../../src/vision/overlay.js';
import { anyImage, drawn, pixelAt, shaded } from '../support/pixels.js';

const place = fc.integer({ min: -20, max: 20 });
const side = fc.integer({ min: 1, max: 40 });

it('gives each pixel the highest of the layers that cover it', () => {
  const layers = fc.array(fc.record({ image: anyImage(), corner: fc.record({ x: place, y: place }) }), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(layers, fc.record({ x: place, y: place, width: side, height: side }), (layers, area) => {
      const levelIn = ({ image, corner }, x, y) => {
        const [column, row] = [area.x + x - corner.x, area.y + y - corner.y];
        return column >= 0 && column < image.width ? (pixelAt(image, column, row) ?? 0) : 0;
      };
      const expected = shaded(area.width, area.height, (x, y) =>
        Math.max(0, ...layers.map((layer) => levelIn(layer, x - 0.5, y - 0.5))),
      );
      expect(overlay(layers, area)).toEqual(expected);
    }),
  );
});

it('pads an image with 0', () => {
  expect(padded(drawn(['#.#'], 9, 0), 1)).toEqual(drawn(['.....', '.#.#.', '.....'], 9, 0));
});
