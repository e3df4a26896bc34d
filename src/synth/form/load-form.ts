import { blaming, InputError } from '../../base/errors.js';
import { loadPage } from '../../io/document.js';
import type { Layout } from '../../layout/layout.js';
import { readPage } from '../../read/read-page.js';
import type { PlacedPage } from './draw-form.js';

export interface FormChoice {
  /** Chosen as for reading, if left out. */
  layout?: Layout;
  /** Which page of a file of many, from 1. */
  page?: number;
}

/** Finds the grid on a picture of a blank form. Marks that are already there would make any truth false. */
export async function loadBlankForm(path: string, choice: FormChoice): Promise<PlacedPage> {
  const image = await loadPage(path, { page: choice.page });
  const { layout, reading, placement } = await blaming(path, () =>
    readPage(image, { layout: choice.layout }),
  );
  const marked = reading.questions.find((question) => question.marked !== '' && question.doubt === null);
  if (marked) {
    const problem = `This form is not blank: question ${marked.number} is marked ${marked.marked}.`;
    throw new InputError(problem, 'Give a form that nobody has filled in.', path);
  }
  const printed = Object.entries(reading.fields).filter(
    ([, { value, doubt }]) => value !== '' && doubt === null,
  );
  return {
    image,
    layout,
    placement,
    printedFields: Object.fromEntries(printed.map(([name, { value }]) => [name, value])),
  };
}
