import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomDesign } from '../../../scripts/forms/design.js';
import { InputError } from '../../../src/base/errors.js';
import { readModel } from '../../../src/base/platform.js';
import { Random } from '../../../src/base/random.js';
import { builtInLayout, classicLayout } from '../../../src/layout/built-in.js';
import { checkLayout } from '../../../src/layout/file/check-layout.js';
import { formatLayout } from '../../../src/layout/file/format-layout.js';
import { layoutJsonSchema } from '../../../src/layout/file/schema.js';

function faultsAfter(edit) {
  const layout = structuredClone(classicLayout());
  edit(layout);
  try {
    checkLayout(layout);
  } catch (error) {
    return error.problem
      .split('\n')
      .slice(1, -1)
      .map((line) => line.trim());
  }
  return [];
}

describe('checkLayout', () => {
  it('accepts the built-in layouts', () => {
    for (const name of ['classic', 'sheet1-a4-50x5-id8-v4']) {
      expect(checkLayout(builtInLayout(name))).toEqual(builtInLayout(name));
    }
  });

  it('reports faults of shape and of meaning together, each with its path', () => {
    const faults = faultsAfter((layout) => {
      layout.marking = 'tick';
      layout.colour = 'red';
      layout.blocks[0].count = '29';
      layout.blocks[0].box.width = 0;
      delete layout.blocks[0].origin;
      layout.blocks[1].labels = ['A', 'B', 'A'];
      layout.blocks[2].first = 58;
      layout.blocks[2].count = 60;
    });
    expect(faults).toEqual([
      'marking: must be "fill" or "cross"',
      'colour: is not known here',
      'blocks[0].count: must be a number',
      'blocks[0].origin: is missing',
      'blocks[0].box.width: must be more than 0',
      'blocks[1].labels: "A" stands twice',
      'blocks[2].first: question 58 is also in blocks[1]',
      'blocks[2]: some of its boxes lie outside the page',
    ]);
  });

  it.each([
    ['blocks[1]: its boxes lie on those of blocks[0]', ({ blocks }) => (blocks[1].origin = blocks[0].origin)],
    [
      'blocks[0].groupStep: is so short that the groups overlap',
      ({ blocks }) => (blocks[0].groupStep = [0, 0]),
    ],
    [
      'blocks[0].labels: "x" cannot be written in an answer file',
      ({ blocks }) => (blocks[0].labels[0] = 'x'),
    ],
    ['blocks[0].count: must be at most 1000', ({ blocks }) => (blocks[0].count = 1e9)],
    ['blocks: must not be empty', (layout) => (layout.blocks = [])],
    [
      'blocks[2].field: question 7 is also in blocks[0]',
      ({ blocks }) =>
        (blocks[2] = {
          ...JSON.parse(
            JSON.stringify({ ...blocks[2], first: undefined, number: undefined, margin: undefined }),
          ),
          field: 'q7',
        }),
    ],
    [
      'reference.pixels: is damaged; learn or import the layout again',
      (layout) => (layout.reference = { width: 4, height: 4, pixels: 'AAAA' }),
    ],
  ])('says %s', (fault, edit) => expect(faultsAfter(edit)).toEqual([fault]));

  it('refuses a newer format, whatever else it holds', () => {
    expect(() => checkLayout({ format: 3, blocks: 'new' })).toThrow(/format 3, from a newer omr-grade/);
  });

  it('meets any JSON in any place with a layout or an InputError', () => {
    const keys = fc.constantFrom(
      ...Object.keys(classicLayout().blocks[0]),
      'field',
      'page',
      'frame',
      'cells',
      'writtenAnswers',
      'groupOffsets',
      'choiceOffsets',
      'boxes',
      'blocks',
    );
    const property = fc.property(keys, fc.jsonValue(), fc.boolean(), (key, value, inBlock) => {
      const layout = structuredClone(classicLayout());
      (inBlock ? layout.blocks[1] : layout)[key] = value;
      try {
        expect(checkLayout(layout).blocks).toHaveLength(3);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { numRuns: 300 });
  });
});

describe('formatLayout', () => {
  it('writes what checkLayout reads back', () => {
    const property = fc.property(fc.nat(), fc.stringMatching(/^[ -~é]{1,20}$/), (seed, name) => {
      const layout = { ...randomDesign(new Random(seed)).layout, name };
      expect(checkLayout(JSON.parse(formatLayout(layout)))).toEqual(layout);
    });
    fc.assert(property, { numRuns: 40 });
  });

  it('gives each member of a block one line', () => {
    expect(formatLayout(classicLayout())).toContain('\n      "origin": [34.04, 88.4],\n');
  });
});

it('ships the JSON Schema of the format that it checks', () => {
  expect(readModel('layout.schema.json')).toEqual(layoutJsonSchema());
});
