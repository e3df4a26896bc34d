/** The shapes of what the form editor's page sends. */
import { z } from 'zod';
import { LIMITS } from '../../layout/file/limits.js';
import { fieldBlockSchema, layoutSchema, pageSchema, questionBlockSchema } from '../../layout/file/schema.js';

const coordinate = z.number().min(-LIMITS.length).max(LIMITS.length);
const point = z.object({ x: coordinate, y: coordinate });
const id = z.string().max(100);
const source = z.object({ file: id, page: z.int().min(1) });
const placing = z.object({ mapping: z.array(z.number()).length(9), page: pageSchema });
const background = placing.extend({ source });
const layout = layoutSchema(z.union([questionBlockSchema, fieldBlockSchema]));
const { box } = questionBlockSchema.shape;

/** No box is less than this share of the page's long side, which also bounds the work of a search for it. */
const SMALLEST_BOX_SHARE = 0.002;

export const FILE_NAME = z.object({ name: z.string().min(1).max(1000) });
export const PICTURE = z.object({ source, placing: placing.optional() });
export const REOPEN = z.object({ layout: id, source });
export const CORNERS = z.object({ corners: z.array(point).length(4) });
export const CHECK = z.object({ layout });
export const DRAFT = z.object({ layout, background });
export const TRIAL = DRAFT.extend({ sheet: source });

export const SNAP = z
  .object({
    background,
    area: point.extend(pageSchema.shape),
    like: z.union([box, box.omit({ width: true, height: true })]).optional(),
  })
  .refine(({ background: { page }, area, like }) => {
    const longSide = Math.max(page.width, page.height);
    const boxSide = like && 'width' in like ? Math.min(like.width, like.height) : longSide;
    return Math.max(area.width, area.height) <= 2 * longSide && boxSide >= SMALLEST_BOX_SHARE * longSide;
  }, 'the area is too large for the page, or the box too small');
