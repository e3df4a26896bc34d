import { blaming, InputError } from '../base/errors.js';
import { Random } from '../base/random.js';
import { type Answer, readAnswerFile } from '../io/answer-file.js';
import type { Resolution } from '../io/document.js';
import type { ColourImage, GreyImage } from '../vision/image.js';
import { loadCanvas } from './form/load-canvas.js';
import { type FormChoice, loadBlankForm } from './form/load-form.js';
import { fillPage } from './fill/fill-page.js';
import { randomPageTruth } from './fill/random-page.js';
import type { MarkStyle } from './paint/styles.js';
import type { Truth } from './truth.js';

export interface InjectOptions extends FormChoice {
  /** The answers, or the path of an answer file. If left out they are random, and so are the fields. */
  answers?: Answer[] | string;
  fields?: Record<string, string>;
  style?: MarkStyle;
  seed: number;
}

export interface InjectedSheet extends Resolution {
  /** As large as the form's own picture, and in colour if that is. */
  image: GreyImage | ColourImage;
  truth: Truth;
}

/** Finds the grid on a picture of a blank form, and fills the form in as a student would. */
export async function injectAnswers(formPath: string, options: InjectOptions): Promise<InjectedSheet> {
  const { answers, fields = {}, style, seed, page } = options;
  const form = await loadBlankForm(formPath, options);
  const [taken] = Object.entries(form.printedFields ?? {}).filter(
    ([name, value]) => (fields[name] ?? value) !== value,
  );
  if (taken)
    throw new InputError(`The field ${taken[0]} already holds "${taken[1]}".`, 'Leave it out.', formPath);

  const random = new Random(seed);
  const given = typeof answers === 'string' ? await readAnswerFile(answers, form.layout) : answers;
  const base = given ? { answers: given, fields: {} } : randomPageTruth(form.layout, random);
  const wanted = { ...base, fields: { ...base.fields, ...fields } };

  const canvas = await loadCanvas(formPath, form, page);
  const truth = await blaming(formPath, () => fillPage(canvas, wanted, random, style));
  return { image: canvas.image, truth, dpi: canvas.dpi };
}
