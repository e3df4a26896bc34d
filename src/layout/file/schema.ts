/** The shape of a layout file. `models/layout.schema.json` is generated from it. */
import { z } from 'zod';
import { LIMITS } from './limits.js';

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

const boxShape = z.strictObject({
  shape: z.enum(['square', 'round']),
  width: length,
  height: length,
  outline: z
    .enum(['brackets', 'cell', 'none'])
    .optional()
    .describe('For a box with no closed outline of its own.'),
  hemmed: z.boolean().optional(),
});
const questionNumber = z.int().min(1).max(LIMITS.question);
const role = z
  .enum(['id', 'name', 'version', 'number'])
  .optional()
  .describe('What the field says, where its name does not tell.');

const lattice = {
  count: z.int().min(1).max(LIMITS.groups).describe('How many questions, or characters of the field.'),
  labels: z.array(words(40)).min(1).max(LIMITS.labels).describe('What each box of a group stands for.'),
  origin: pair.describe("The centre of the first group's first box."),
  choiceStep: pair.describe('From one box of a group to the next.'),
  groupStep: pair.describe('From one group to the next.'),
  box: boxShape,
  choiceOffsets: z
    .array(pair)
    .max(LIMITS.labels)
    .optional()
    .describe("For uneven boxes: each one's place from its group's first box."),
  groupOffsets: z
    .array(pair)
    .max(LIMITS.groups)
    .optional()
    .describe("For uneven groups: each one's place from the origin."),
  boxes: z
    .array(boxShape)
    .max(LIMITS.labels)
    .optional()
    .describe('For boxes that differ: one shape for each label.'),
};

export const questionBlockSchema = z.strictObject({
  first: questionNumber.describe("The first question's number."),
  increment: questionNumber.optional().describe('What the number grows by; 1 if left out.'),
  printedFirst: z
    .int()
    .min(0)
    .max(LIMITS.question)
    .optional()
    .describe('The number printed beside the first question, where it is another.'),
  ...lattice,
  number: rect
    .optional()
    .describe("Where the number is printed, from the centre of the question's first box."),
  margin: rect.optional().describe('Where a student may write a correction, from the same point.'),
});

export const fieldBlockSchema = z.strictObject({
  field: words(100).describe('The name of the field, such as studentId. Blocks of one name join in order.'),
  role,
  ...lattice,
  empty: z.string().max(40).optional().describe('What an unmarked group adds to the value.'),
});

export const cellRowSchema = z.strictObject({
  field: words(100).describe('The name of the field that is written here.'),
  role,
  characters: z.enum(['digits', 'number', 'letters', 'any']).describe('What a student may write in a cell.'),
  count: z.int().min(1).max(LIMITS.cells),
  origin: pair.describe('The centre of the first cell.'),
  step: pair.describe('From one cell to the next.'),
  offsets: z
    .array(pair)
    .max(LIMITS.cells)
    .optional()
    .describe("For uneven cells: each one's place from the origin."),
  cell: z.strictObject({ width: length, height: length }),
});

export const writtenAnswerSchema = z.strictObject({ question: questionNumber, area: rect });

const partNumber = z.int().min(1).max(LIMITS.parts);
const part = z
  .strictObject({ number: partNumber, of: partNumber })
  .refine(({ number, of }) => number <= of, 'its number must be at most "of"');

function pictureUpTo(longestSide: number) {
  const side = z.int().min(1).max(longestSide);
  return z.strictObject({ width: side, height: side, pixels: z.base64() });
}
const picture = pictureUpTo(LIMITS.pictureSide);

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
    format: z.literal([1, 2]),
    name: words(1000),
    page: pageSchema.describe(
      'All lengths share its unit. x runs right and y down from its top left corner.',
    ),
    marking: z
      .enum(['fill', 'cross'])
      .optional()
      .describe('cross: a cross selects and a filled box cancels.'),
    nameArea: rect.optional().describe('Where students write their names.'),
    blocks: z.array(block).max(LIMITS.blocks),
    cells: z
      .array(cellRowSchema)
      .max(LIMITS.blocks)
      .optional()
      .describe('Rows of cells, each for one handwritten character.'),
    writtenAnswers: z
      .array(writtenAnswerSchema)
      .max(LIMITS.blocks)
      .optional()
      .describe('Framed spaces for answers that the teacher scores.'),
    part: part.optional().describe('Which page this is of a sheet that has several.'),
    leftOut: z
      .array(z.strictObject({ area: rect, reason: words(500) }))
      .max(LIMITS.blocks)
      .optional()
      .describe('What looks like boxes and is not read.'),
    frame: frame.optional().describe("What the page's corners are on a scan."),
    reference: picture.optional().describe("A small picture of the page's print. It is made, not edited."),
    blank: pictureUpTo(LIMITS.blankSide)
      .optional()
      .describe('A fine picture of the whole page with no marks. It is made, not edited.'),
  });
}

export function layoutJsonSchema(): object {
  const schema = layoutSchema(z.union([questionBlockSchema, fieldBlockSchema]));
  return z.toJSONSchema(schema.meta({ title: 'omr-grade layout' }), { target: 'draft-7' });
}
