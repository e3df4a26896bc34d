import { Random } from '../base/random.js';
import { classicLayout } from '../layout/built-in.js';
import type { Layout } from '../layout/layout.js';
import { type Condition, conditionsNamed } from './conditions.js';
import { copyPage, drawForm, type PlacedPage } from './form/draw-form.js';
import { paintAnswers } from './paint/paint-answers.js';
import type { MarkStyle } from './paint/styles.js';
import type { Scene, Spoiler } from './spoil/scene.js';
import { randomTruth, type Truth } from './truth.js';

export interface SheetOptions {
  /** The same seed and options give the same pixels. */
  seed: number | number[];
  /** The form to draw; `classic` if left out. */
  layout?: Layout;
  /** A blank form to fill in, instead of a drawn one. It is not changed. */
  form?: PlacedPage;
  /** Names of conditions. They apply in the order in which they would happen. */
  conditions?: readonly string[];
  /** Random if left out, like the answers and the fields. */
  style?: MarkStyle;
  answers?: Truth['answers'];
  fields?: Truth['fields'];
}

/** Most students fill their boxes. */
const USUAL_STYLES: MarkStyle[] = [
  'pen',
  'pen',
  'pen',
  'pencil',
  'pencil',
  'pencil',
  'scribble',
  'scribble',
  'cross',
  'tick',
];

async function applyAll(scene: Scene, spoilers: (Spoiler | undefined)[], random: Random): Promise<Scene> {
  for (const spoil of spoilers) if (spoil) scene = await spoil(scene, random);
  return scene;
}

/** One filled and spoiled sheet, with what it really says and where its boxes really are. */
export async function makeSheet(options: SheetOptions): Promise<Scene> {
  const random = new Random(...[options.seed].flat());
  const conditions = conditionsNamed(options.conditions ?? []);
  const chosen = <Key extends keyof Condition>(key: Key) =>
    conditions.find((condition) => condition[key])?.[key];
  const layout = options.form?.layout ?? options.layout ?? classicLayout();
  const form = options.form ? copyPage(options.form) : await drawForm(layout, { weight: chosen('weight') });
  const drawn = randomTruth(layout, random, chosen('pattern'));
  const truth = { answers: options.answers ?? drawn.answers, fields: options.fields ?? drawn.fields };
  const printed = await applyAll(
    { ...form, truth },
    conditions.map(({ misprint }) => misprint),
    random,
  );
  const usualStyle = layout.marking === 'cross' ? 'cross' : random.pick(USUAL_STYLES);
  const painted = paintAnswers(printed, truth, random, options.style ?? chosen('style') ?? usualStyle);
  return applyAll(
    { ...printed, truth: painted },
    conditions.map(({ spoil }) => spoil),
    random,
  );
}

/** A spoiled copy of a sheet that is already filled in, such as a real scan. */
export async function spoilSheet(
  sheet: Scene,
  conditions: readonly string[],
  seed: number | number[],
): Promise<Scene> {
  const spoilers = conditionsNamed(conditions).map(({ misprint, spoil }) => misprint ?? spoil);
  return applyAll({ ...copyPage(sheet), truth: sheet.truth }, spoilers, new Random(...[seed].flat()));
}
