import fc from 'fast-check';
import { shapeOf, SIZE_LIMITS } from '../../../src/layout/printed/answer-shape.js';
import { IDENTITIES } from '../../../src/layout/printed/page-spec.js';

export const anyShape = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: 2, max: 6 }).map((size) => shapeOf('choice', size)) },
  ...Object.entries(SIZE_LIMITS).map(([kind, [min, max]]) => ({
    weight: 1,
    arbitrary: fc.integer({ min, max }).map((size) => shapeOf(kind, size)),
  })),
);

/** Runs of like questions, short and long. */
export const anyAnswers = fc
  .array(fc.tuple(anyShape, fc.constantFrom(1, 1, 1, 2, 3, 29, 140)), { minLength: 1, maxLength: 12 })
  .map((runs) =>
    runs.flatMap(([shape, count]) => Array(shape.kind === 'choice' ? count : Math.min(count, 3)).fill(shape)),
  );

export const anyHeading = fc
  .record({
    paper: fc.constantFrom('letter', 'a4'),
    identity: fc.constantFrom(...IDENTITIES),
    idDigits: fc.integer({ min: 0, max: 12 }),
    versions: fc.integer({ min: 0, max: 8 }),
  })
  .map((heading) => ({
    ...heading,
    idDigits: { boxes: heading.idDigits, written: heading.idDigits || 1 }[heading.identity] ?? 0,
  }));
