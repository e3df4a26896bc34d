/** Learns one invented form, and judges the layout against the design that it was printed from. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SheetRefused } from '../../src/base/errors.js';
import { Random } from '../../src/base/random.js';
import { loadPage } from '../../src/io/document.js';
import { type Group, groupsOf } from '../../src/layout/groups.js';
import { type Learned, learnLayout } from '../../src/learn/learn-layout.js';
import { placedFlat, type PlacedPage } from '../../src/synth/form/draw-form.js';
import { makeSheet, spoilSheet } from '../../src/synth/make-sheet.js';
import { distance } from '../../src/vision/geometry.js';
import { project, scaleAt } from '../../src/vision/homography.js';
import { type Design, randomDesign } from './design.js';
import { printDesign } from './print.js';

/** What a form is learned from, in turn. */
const SOURCES = [
  { name: 'blank PDF', filled: false, conditions: [] },
  { name: 'blank scan', filled: false, conditions: ['rotation', 'jpeg'] },
  { name: 'blank photo', filled: false, conditions: ['photo-dark', 'soft-shadow', 'jpeg'] },
  { name: 'filled scan', filled: true, conditions: ['black-borders', 'jpeg'] },
];

/** A learned box is in its place within this share of its height. */
const PLACE_TOLERANCE = 0.3;
/** Brackets and cells have three times this, since a letter may stand out of the one and the rules belong to no one cell. */
const SIZE_TOLERANCE = 0.15;

interface Trial {
  design: Design;
  blank: PlacedPage;
  source: string;
  page: PlacedPage;
  /** Null if learning was refused. */
  learned: Learned | null;
  /** The edits that the layout needs. None if it is right. */
  faults: string[];
}

export async function printedBlank(design: Design, path: string): Promise<PlacedPage> {
  await writeFile(path, await printDesign(design));
  return placedFlat(await loadPage(path), design.layout);
}

/** The groups by question, or by field and position. */
function byName(groups: Group[]): Map<string, Group> {
  const position = (group: Group) => groups.filter(({ field }) => field === group.field).indexOf(group) + 1;
  return new Map(
    groups.map((group) => [
      group.field ? `${group.field} ${position(group)}` : `question ${group.question}`,
      group,
    ]),
  );
}

function faultsOf({ layout, placement }: PlacedPage, learned: Pick<Learned, 'layout' | 'mapping'>): string[] {
  const [wanted, found] = [layout, learned.layout].map((each) => byName(groupsOf(each)));
  const faults = [...wanted].flatMap(([name, { boxes, block, index }]) => {
    const group = found.get(name);
    if (!group) return [`${name} is missing`];
    if (`${group.block.labels.toSorted()}` !== `${block.labels.toSorted()}`)
      return [`${name} is labelled ${group.block.labels}`];
    const mapping = placement.groups[index];
    const isPlaced = boxes.every(({ centre, label }) => {
      const own = group.boxes[group.block.labels.indexOf(label)];
      const error = distance(project(mapping, centre), project(learned.mapping, own.centre));
      return error < PLACE_TOLERANCE * block.box.height * scaleAt(mapping, centre);
    });
    if (!isPlaced) return [`${name} is misplaced`];
    const { shape, height } = group.block.box;
    const size =
      (height * scaleAt(learned.mapping, group.boxes[0].centre)) / scaleAt(mapping, boxes[0].centre);
    const isSized = Math.abs(size / block.box.height - 1) < SIZE_TOLERANCE * (block.box.outline ? 3 : 1);
    return shape === block.box.shape && isSized
      ? []
      : [`${name} has ${shape} boxes ${size.toFixed(1)} mm high`];
  });
  return [
    ...faults,
    ...[...found.keys()].filter((name) => !wanted.has(name)).map((name) => `${name} is extra`),
  ];
}

/** The design as it is printed, and the page of it that this seed learns from. @param folder Takes the form's PDF. */
async function pageOfTrial(seed: number, folder: string, design: Design) {
  const blank = await printedBlank(design, join(folder, `form-${seed}.pdf`));
  const { name, filled, conditions } = SOURCES[seed % SOURCES.length];
  const page = filled
    ? await makeSheet({ seed, form: blank, conditions })
    : await spoilSheet({ ...blank, truth: { answers: [], fields: {} } }, conditions, seed);
  return { design, blank, source: name, page };
}

export async function runTrial(
  seed: number,
  folder: string,
  design = randomDesign(new Random(seed)),
): Promise<Trial> {
  const common = await pageOfTrial(seed, folder, design);
  const { page } = common;
  try {
    const learned = learnLayout(page.image);
    return { ...common, learned, faults: faultsOf(page, learned) };
  } catch (error) {
    if (!(error instanceof SheetRefused)) throw error;
    return { ...common, learned: null, faults: [error.problem] };
  }
}
