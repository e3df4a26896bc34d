/** The whole pipeline: one page and one layout in, one reading out. */
import { roundTo } from '../base/numbers.js';
import { questionsOf } from '../layout/groups.js';
import type { Layout } from '../layout/layout.js';
import { centreOf } from '../vision/geometry.js';
import { scaleAt } from '../vision/homography.js';
import type { GreyImage } from '../vision/image.js';
import { NO_RECORDER } from '../vision/picture.js';
import { readCells } from './cells/read-cells.js';
import { readFields } from './fields.js';
import { readMarks } from './fill/read-marks.js';
import { FlatPage, flattenPage } from '../vision/flat-page.js';
import { gridOf } from './locate/grid.js';
import { findForm, type FindOptions, placeGroups } from './locate/locate.js';
import { readMargins } from './margins/read-margins.js';
import type { Placement } from './placement.js';
import type { QuestionReading, Reading } from './reading.js';
import { marginsPicture, marksPicture } from './result-pictures.js';

/** A mark, overrun and perspective included, is smaller than this many boxes. Anything wider is lighting. */
const LARGEST_MARK_BOXES = 2;

/** @throws SheetRefused if the image does not show the form. */
export function readSheet(
  source: GreyImage | FlatPage,
  layout: Layout,
  options: FindOptions = {},
): { reading: Reading; placement: Placement } {
  const { recorder = NO_RECORDER } = options;
  const rough = source instanceof FlatPage ? source : flattenPage(source, recorder);
  const { image } = rough;
  const form = findForm(rough, layout, options);
  const placement = placeGroups(image, layout, form);
  const { boxSize, bounds } = gridOf(form.layout);
  const page = rough.withMarkSize(LARGEST_MARK_BOXES * boxSize * scaleAt(placement.page, centreOf(bounds)));
  const marks = recorder.stage(
    'Box fill',
    () =>
      readMarks(
        page,
        form.layout,
        form.layout === layout ? placement : placeGroups(image, form.layout, form),
      ),
    (found) => marksPicture(image, placement, found),
  );
  const marked = new Map(
    questionsOf(layout).map(({ question, index }) => [question, marks[index].labels.join('')]),
  );
  const margins = recorder.stage(
    'Margin handwriting',
    () => readMargins(page, layout, placement, marked),
    (found) => marginsPicture(image, layout, placement, found),
  );
  const questions = questionsOf(layout).map(({ question, index }): QuestionReading => {
    const [boxes, beside] = [marks[index], margins.get(question)];
    return {
      number: question,
      marked: boxes.labels.join(''),
      margin: beside?.margin ?? false,
      written: beside?.written ?? null,
      confidence: roundTo(Math.min(boxes.confidence, beside?.confidence ?? 1), 3),
      doubt: [boxes.doubt, beside?.doubt].filter(Boolean).join('; ') || null,
    };
  });
  const isMarked = (field: string) =>
    marks.some(({ group, labels }) => group.field === field && labels.length > 0);
  const { fields, answers } = readFields(marks, readCells(page, layout, placement, isMarked));
  const all = [...questions, ...answers].sort((a, b) => a.number - b.number);
  return { reading: { format: 1, layout: layout.name, fields, questions: all }, placement };
}
