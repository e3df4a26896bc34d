/** The shape of a layout file. `models/layout.schema.json` is generated from it. */
import { z } from 'zod';

/** Far above any real form, and low enough that a slip of the keyboard cannot exhaust memory. */
export const LIMITS = {
  blocks: 500,
  groups: 1000,
  labels: 100,
  boxes: 20_000,
  question: 9999,
  length: 1e6,
  pictureSide: 1000,
};

const offset = z.number().min(-LIMITS.length).max(LIMITS.length);
const length = z.number().positive().max(LIMITS.length);
const pair = z.tuple([offset, offset]);
const rect = z.strictObject({ x: offset, y: offset, width: length, height: length });
const words = (longest: number) =>
  z
    .string()
    .min(1)
    .max(longest)
    .regex(/^\P{Cc}*$/u, 'must not hold a line break or another control character');

const lattice = {
  count: z.int().min(1).max(LIMITS.groups).describe('How many questions, or characters of the field.'),
  labels: z.array(words(40)).min(1).max(LIMITS.labels).describe('What each box of a group stands for.'),
  origin: pair.describe("The centre of the first group's first box."),
  choiceStep: pair.describe('From one box of a group to the next.'),
  groupStep: pair.describe('From one group to the next.'),
  box: z.strictObject({
    shape: z.enum(['square', 'round']),
    width: length,
    height: length,
    hemmed: z.boolean().optional(),
  }),
};

export const questionBlockSchema = z.strictObject({
  first: z.int().min(1).max(LIMITS.question).describe("The first question's number."),
  increment: z
    .int()
    .min(1)
    .max(LIMITS.question)
    .optional()
    .describe('What the number grows by; 1 if left out.'),
  ...lattice,
  number: rect
    .optional()
    .describe("Where the number is printed, from the centre of the question's first box."),
  margin: rect.optional().describe('Where a student may write a correction, from the same point.'),
});

export const fieldBlockSchema = z.strictObject({
  field: words(100).describe('The name of the field, such as studentId. Blocks of one name join in order.'),
  ...lattice,
  empty: z.string().max(40).optional().describe('What an unmarked group adds to the value.'),
});

const pictureSide = z.int().min(1).max(LIMITS.pictureSide);
const picture = z.strictObject({ width: pictureSide, height: pictureSide, pixels: z.base64() });

const frame = z.discriminatedUnion(
  'corners',
  [
    z.strictObject({ corners: z.enum(['image', 'paper']) }),
    z.strictObject({
      corners: z.literal('markers'),
      marker: picture,
      markerShare: z.number().positive().max(1),
    }),
  ],
  'must be "image", "paper" or "markers"',
);

export const pageSchema = z.strictObject({ width: length, height: length });

/** A layout whose blocks are checked by `block`. */
export function layoutSchema<Block extends z.ZodType>(block: Block) {
  return z.strictObject({
    $schema: z.string().optional(),
    format: z.literal(1),
    name: words(200),
    page: pageSchema.describe(
      'All lengths share its unit. x runs right and y down from its top left corner.',
    ),
    marking: z
      .enum(['fill', 'cross'])
      .optional()
      .describe('cross: a cross selects and a filled box cancels.'),
    nameArea: rect.optional().describe('Where students write their names.'),
    blocks: z.array(block).min(1).max(LIMITS.blocks),
    frame: frame.optional().describe("What the page's corners are on a scan."),
    reference: picture.optional().describe("A small picture of the page's print. It is made, not edited."),
  });
}

export function layoutJsonSchema(): object {
  const schema = layoutSchema(z.union([questionBlockSchema, fieldBlockSchema]));
  return z.toJSONSchema(schema.meta({ title: 'omr-grade layout' }), { target: 'draft-7' });
}
