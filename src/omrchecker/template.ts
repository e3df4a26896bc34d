/** The shape of an OMRChecker `template.json`, as far as we can honour it. */
import { z } from 'zod';
import { InputError } from '../base/errors.js';

const LARGEST = 100_000;
const length = z.number().min(0).max(LARGEST);
const size = z.tuple([length.positive(), length.positive()]);
const names = z.array(z.string().min(1).max(100)).min(1).max(2000);
const values = z
  .array(z.union([z.string().min(1).max(20), z.number().transform(String)]))
  .min(1)
  .max(100);

const DIGITS = [...'0123456789'];

export const FIELD_TYPES = {
  QTYPE_INT: { bubbleValues: DIGITS, direction: 'vertical' },
  QTYPE_INT_FROM_1: { bubbleValues: [...DIGITS.slice(1), '0'], direction: 'vertical' },
  QTYPE_MCQ4: { bubbleValues: [...'ABCD'], direction: 'horizontal' },
  QTYPE_MCQ5: { bubbleValues: [...'ABCDE'], direction: 'horizontal' },
  QTYPE_MCQ4_RTL: { bubbleValues: [...'DCBA'], direction: 'horizontal' },
  QTYPE_MCQ5_RTL: { bubbleValues: [...'EDCBA'], direction: 'horizontal' },
};

const spellingOf = (key: string) => key.toLowerCase().replace(/[^a-z]|s/g, '');

/** An object whose unknown keys are passed over, as OMRChecker does. A misspelt key is an error, since it was meant to count. */
function withStrayKeys<Shape extends z.ZodRawShape>(shape: Shape) {
  const known = new Map(Object.keys(shape).map((key) => [spellingOf(key), key]));
  return z.looseObject(shape).superRefine((value, context) => {
    for (const key of Object.keys(value)) {
      const meant = known.get(spellingOf(key));
      if (meant && !(meant in value))
        context.addIssue({ code: 'custom', path: [key], message: `did you mean "${meant}"?` });
    }
  });
}

const fieldBlock = withStrayKeys({
  origin: z.tuple([length, length]),
  bubblesGap: length,
  labelsGap: length,
  fieldLabels: names,
  fieldType: z.keyof(z.object(FIELD_TYPES)).optional(),
  bubbleValues: values.optional(),
  direction: z.enum(['horizontal', 'vertical']).optional(),
  bubbleDimensions: size.optional(),
  emptyValue: z.string().max(20).optional(),
}).refine((block) => block.fieldType ?? block.bubbleValues, 'give fieldType, or bubbleValues and direction');

/** Options that only tune how OMRChecker searches or filters. They move nothing, so they are passed over. */
const tuning = (...keys: string[]) => Object.fromEntries(keys.map((key) => [key, z.unknown().optional()]));

const step = <Name extends string, Options extends z.ZodType>(name: Name, options: Options) =>
  z.strictObject({ name: z.literal(name), options });

const preProcessor = z.discriminatedUnion(
  'name',
  [
    step('CropPage', z.strictObject(tuning('morphKernel')).optional()),
    step(
      'CropOnMarkers',
      z.strictObject({
        ...tuning('apply_erode_subtract', 'marker_rescale_range', 'marker_rescale_steps'),
        ...tuning('max_matching_variation', 'min_matching_threshold'),
        relativePath: z.string().default('omr_marker.jpg'),
        sheetToMarkerWidthRatio: z.number().min(2).max(60).optional(),
      }),
    ),
    step(
      'FeatureBasedAlignment',
      z.strictObject({ ...tuning('2d', 'goodMatchPercent', 'maxFeatures'), reference: z.string() }),
    ),
    step('Levels', z.unknown().optional()),
    step('MedianBlur', z.unknown().optional()),
    step('GaussianBlur', z.unknown().optional()),
  ],
  { error: ({ input }) => `the pre-processor ${JSON.stringify(Object(input).name)} is not supported` },
);

const template = withStrayKeys({
  pageDimensions: size,
  bubbleDimensions: size,
  fieldBlocks: z
    .record(z.string(), fieldBlock)
    .refine((blocks) => Object.keys(blocks).length > 0, 'there are none'),
  preProcessors: z.array(preProcessor).default([]),
  customLabels: z.record(z.string(), names).default({}),
  outputColumns: z.array(z.string()).default([]),
  emptyValue: z.string().max(20).default(''),
});

export type Template = z.infer<typeof template>;

/** One error that lists every problem of a template. */
export function templateError(problems: string[]): InputError {
  const list = problems.map((problem) => `\n  ${problem}`).join('');
  return new InputError(
    `This OMRChecker template cannot be used:${list}\n`,
    'Mend or remove these and try again.',
  );
}

export function parseTemplate(json: unknown): Template {
  const result = template.safeParse(json);
  if (result.success) return result.data;
  throw templateError(
    result.error.issues.flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => `${[...issue.path, key].join('.')}: this option is not supported`)
        : `${issue.path.join('.') || 'the file'}: ${issue.message}`,
    ),
  );
}
