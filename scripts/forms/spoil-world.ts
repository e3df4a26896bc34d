/**
 * Reads the real sheets of the public data's `world` folder turned and spoiled, and with other forms' layouts.
 *
 *   tsx scripts/forms/spoil-world.ts LAYOUTS [spoiled|others] [NAME...]
 *
 * LAYOUTS is a folder with a NAME.json for each form, as `grade layout learn` writes it. The spoiled pages are kept there.
 */
import '../../src/io/node-platform.js';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { SheetRefused } from '../../src/base/errors.js';
import { Random } from '../../src/base/random.js';
import { loadPage } from '../../src/io/document.js';
import { checkLayout } from '../../src/layout/file/check-layout.js';
import { groupsOf } from '../../src/layout/groups.js';
import type { Layout } from '../../src/layout/layout.js';
import { gridOf } from '../../src/read/locate/grid.js';
import type { Placement } from '../../src/read/placement.js';
import { readSheet } from '../../src/read/read-sheet.js';
import type { Reading } from '../../src/read/reading.js';
import { spoilSheet } from '../../src/synth/make-sheet.js';
import type { Scene } from '../../src/synth/spoil/scene.js';
import { distance } from '../../src/vision/geometry.js';
import { project, scaleAt } from '../../src/vision/homography.js';
import type { GreyImage } from '../../src/vision/image.js';
import { publicData } from '../public-data.js';
import { type LabelledSheet, truthOf } from './world-labels.js';

interface Form {
  name: string;
  layout: Layout;
  sheets: LabelledSheet[];
}

const CONDITIONS = [
  ['rotation', 'jpeg'],
  ['photo-dark', 'soft-shadow'],
  ['unequal-scale', 'black-borders', 'speckle'],
  ['rotation', 'folds', 'blur'],
];
const SHEETS_A_FORM = 2;
const OTHER_LAYOUTS = 6;
/** A box that is this share of its size from its place is misplaced. */
const MISPLACED_BOXES = 0.4;

const [folder, part, ...names] = process.argv.slice(2);

const forms = readdirSync(publicData('world'))
  .filter((name) => existsSync(join(folder, `${name}.json`)))
  .map((name) => ({
    name,
    layout: checkLayout(JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'))),
    sheets: truthOf(name).sheets.slice(0, SHEETS_A_FORM),
  }));

const tally: Record<string, number> = {};
function count(outcome: string, ...details: unknown[]) {
  tally[outcome] = (tally[outcome] ?? 0) + 1;
  if (details.length > 0) console.log(outcome.padEnd(16), ...details);
}

function attempt(image: GreyImage, layout: Layout) {
  try {
    return readSheet(image, layout);
  } catch (error) {
    if (error instanceof SheetRefused) return error;
    throw error;
  }
}

/** What `make` gives, stored in the folder so that later runs need not make it again. */
async function cached<T>(name: string, make: () => Promise<T>): Promise<T> {
  const path = join(folder, `${name}.bin`);
  if (!existsSync(path)) writeFileSync(path, serialize(await make()));
  return deserialize(readFileSync(path));
}

/** How far the worst box is from its place, in boxes. */
function worstError(layout: Layout, found: Placement, truth: Placement) {
  const errors = groupsOf(layout).flatMap(({ index, boxes }) =>
    boxes.map(({ centre }) => {
      const apart = distance(project(found.groups[index], centre), project(truth.groups[index], centre));
      return apart / scaleAt(truth.page, centre) / gridOf(layout).boxSize;
    }),
  );
  return Math.max(...errors);
}

const partsOf = ({ questions, fields }: Reading) => [
  ...questions.map(({ number, marked, doubt }) => ({ name: number, value: marked, doubt })),
  ...Object.entries(fields).map(([name, field]) => ({ name, ...field })),
];

/** The measure is the reading of the sheet as it came, wherever that has no doubt. */
function judge(label: string, layout: Layout, plain: Reading, spoiled: Pick<Scene, 'image' | 'placement'>) {
  const read = attempt(spoiled.image, layout);
  if (read instanceof SheetRefused) return count('refused', label, read.problem);
  const { reading, placement } = read;
  const expected = partsOf(plain);
  const silent = partsOf(reading).filter(
    ({ value, doubt }, at) => !doubt && !expected[at].doubt && value !== expected[at].value,
  );
  const error = worstError(layout, placement, spoiled.placement);
  const details = [label, `${error.toFixed(2)} boxes off`, ...silent.slice(0, 4).map(({ name }) => name)];
  if (error > MISPLACED_BOXES) count('misplaced', ...details);
  if (silent.length > 0) count('silently wrong', ...details, `(${silent.length})`);
  else count('no silent error');
}

const pageOf = (name: string, { file, page }: LabelledSheet) =>
  cached(`${name}-${file}-${page ?? 1}`, () => loadPage(publicData('world', name, file), { page }));

async function readSpoiled({ name, layout, sheets }: Form) {
  for (const [place, sheet] of sheets.entries()) {
    const image = await pageOf(name, sheet);
    const plain = attempt(image, layout);
    if (plain instanceof SheetRefused) {
      count('refused as it is', name, sheet.file, plain.problem);
      continue;
    }
    const scene = { image, layout, placement: plain.placement, truth: { answers: [], fields: {} } };
    for (const [seed, conditions] of CONDITIONS.entries()) {
      const label = `${name}-${place}-${conditions.join('+')}`;
      const spoiled = await cached(label, async () => ({
        ...(await spoilSheet(scene, conditions, [name.length, place, seed])),
        layout: undefined,
      }));
      judge(label, layout, plain.reading, spoiled);
    }
  }
}

/** Half of the other layouts are those with the nearest number of boxes, and half are drawn at random. */
async function readAsOthers(form: Form) {
  const image = await pageOf(form.name, form.sheets[0]);
  const dissimilarity = ({ layout }: Form) =>
    Math.abs(Math.log(gridOf(layout).boxes.length / gridOf(form.layout).boxes.length));
  const others = forms.filter((other) => other !== form).sort((a, b) => dissimilarity(a) - dissimilarity(b));
  const drawn = new Random(form.name.length).shuffled(others.slice(OTHER_LAYOUTS / 2));
  for (const { name, layout } of [...others.slice(0, OTHER_LAYOUTS / 2), ...drawn].slice(0, OTHER_LAYOUTS)) {
    if (attempt(image, layout) instanceof SheetRefused) count('other layout refused');
    else count('other layout READ', form.name, 'as', name);
  }
}

for (const form of forms.filter(({ name }) => names.length === 0 || names.includes(name))) {
  if (part !== 'others') await readSpoiled(form);
  if (part !== 'spoiled') await readAsOthers(form);
}
console.table(tally);
