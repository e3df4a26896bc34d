/** Examples for the box model: the boxes that the reader would ask it about, with what they really hold. */
import { quantile, range } from '../../src/base/numbers.js';
import { Random } from '../../src/base/random.js';
import { embedPicture } from '../../src/layout/embedded-picture.js';
import type { Layout } from '../../src/layout/layout.js';
import { type Chances, type Content, CONTENTS } from '../../src/read/fill/box-model.js';
import { PATCH_AREA } from '../../src/read/fill/box-patch.js';
import { judgeBoxes } from '../../src/read/fill/judge-boxes.js';
import { measureBoxes, type MeasuredBox } from '../../src/read/fill/measure-boxes.js';
import { copyPage, type PlacedPage } from '../../src/synth/form/draw-form.js';
import { FlatPage } from '../../src/vision/flat-page.js';
import { scaleAt } from '../../src/vision/homography.js';
import { releaseImages } from '../../src/vision/kernels.js';
import { reduce } from '../../src/vision/reduce.js';
import { fillScrap } from './fill-scrap.js';
import { drawnScrap, inventedScrap } from './scraps.js';
import { misplaced, misprint, scan } from './spoil-scrap.js';
import { unevenPrint } from './uneven-print.js';

export interface BoxSample {
  /** The patch, and then the picture of its added ink. */
  pictures: Uint8Array;
  measures: Float32Array;
  content: Content;
}

/** Drawing a scrap costs more than filling it in, so each is used this many times. */
const SHEETS_A_SCRAP = 6;
const [DRAWN_SHARE, CROSSED_SHARE, WITH_BLANK_SHARE, UNEVEN_SHARE] = [0.34, 0.05, 0.25, 0.55];
/** This share of the drawn scraps are printed and marked just as the sheets of `grade validate` are. */
const PLAIN_SHARE = 0.55;

const certain = (content: Content) =>
  Object.fromEntries(CONTENTS.map((each) => [each, Number(each === content)])) as Chances;

/** The layout with the unfilled scrap as its blank, at half the resolution. */
function withBlank(layout: Layout, { image, placement }: PlacedPage): Layout {
  const blank = reduce(image, 2);
  const [width, height] = [blank.width, blank.height].map((side) => (2 * side) / placement.page[0]);
  return { ...layout, page: { width, height }, blank: embedPicture(blank) };
}

/**
 * Chance often puts faint marks on a scan that wipes them out. People seldom hand in such scans, and a model that
 * expects them doubts every blank sheet. So only this share of them is kept.
 */
const LOST_KEPT_SHARE = 0.1;

/** An erasure or a slip that has come out with this share of a mark's ink is a mark to any eye, and the reverse. */
const [MOST_LEFT_OVER, LEAST_MARK] = [0.3, 0.1];

/** Whether a person could tell what each box of a sheet holds. Examples of the others would only teach doubt. */
function legibility(boxes: MeasuredBox[], contentOf: (box: MeasuredBox) => Content, random: Random) {
  const [marked, empty] = ['marked', 'empty'].map((content) =>
    boxes.filter((box) => contentOf(box) === content).map(({ ink }) => ink.amount),
  );
  const areLost =
    marked.length > 0 && empty.length > 0 && quantile(marked, 0.3) < 0.003 + quantile(empty, 0.6);
  if (areLost && !random.chance(LOST_KEPT_SHARE)) return () => false;
  const usual = marked.length > 0 ? quantile(marked, 0.5) : 0.03;
  return (box: MeasuredBox) => {
    const [content, share] = [contentOf(box), box.ink.amount / usual];
    if (content === 'erased' || content === 'stray') return share < MOST_LEFT_OVER;
    return content === 'odd' ? box.ink.amount > 0.012 : content === 'empty' || share > LEAST_MARK;
  };
}

async function samplesOf(
  form: PlacedPage,
  plain: boolean,
  random: Random,
  missed: Content[],
): Promise<BoxSample[]> {
  releaseImages();
  const { layout } = form;
  const printed = await misprint({ ...copyPage(form), truth: { answers: [], fields: {} } }, random);
  const contents = fillScrap(printed, plain, random);
  const contentOf = ({ place }: MeasuredBox) => contents.get(place.box) ?? 'empty';
  const scene = await scan(printed, random);
  const { box } = layout.blocks[0];
  const page = new FlatPage(
    scene.image,
    2 * Math.sqrt(box.width * box.height) * scaleAt(scene.placement.page, { x: 0, y: 0 }),
  );
  const sheet = measureBoxes(page, layout, misplaced(scene, random));
  const isLegible = plain ? () => true : legibility(sheet.groups.flat(), contentOf, random);
  const samples: BoxSample[] = [];
  const chances = judgeBoxes(sheet, layout.marking, (asked, measures) => {
    const pictures = new Uint8Array(2 * PATCH_AREA);
    pictures.set(asked.patch.data);
    pictures.set(asked.ink.picture.data, PATCH_AREA);
    if (isLegible(asked))
      samples.push({ pictures, measures: Float32Array.from(measures), content: contentOf(asked) });
    return certain(contentOf(asked));
  });
  for (const each of sheet.groups.flat()) {
    const [{ group, choice }, content] = [each.place, contentOf(each)];
    const isMeant = content === 'marked' || content === 'odd';
    const { marked, odd } = chances[group.index][choice];
    if (isLegible(each) && isMeant !== marked + odd > 0) missed.push(content);
  }
  return samples;
}

/** `missed` has the contents of the boxes that counting alone got wrong, which no model can mend. */
export async function boxSamples(
  scrapCount: number,
  seed: number,
): Promise<{ samples: BoxSample[]; missed: Content[] }> {
  const [samples, missed]: [BoxSample[], Content[]] = [[], []];
  for (const index of range(scrapCount)) {
    const random = new Random(seed, index);
    const drawn = random.chance(DRAWN_SHARE);
    const scrap = await (drawn ? drawnScrap : inventedScrap)(random);
    const marked: Layout = { ...scrap.layout, marking: random.chance(CROSSED_SHARE) ? 'cross' : 'fill' };
    const layout = !drawn && random.chance(WITH_BLANK_SHARE) ? withBlank(marked, scrap) : marked;
    const plain = drawn && random.chance(PLAIN_SHARE);
    const image =
      !plain && random.chance(drawn ? 0.9 : UNEVEN_SHARE) ? unevenPrint(scrap, random) : scrap.image;
    const form = { ...scrap, image, layout };
    for (let sheet = 0; sheet < SHEETS_A_SCRAP; sheet++)
      samples.push(...(await samplesOf(form, plain, random, missed)));
  }
  return { samples, missed };
}
