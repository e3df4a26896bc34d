/** The editor's work on pictures. It runs in a worker, so that the server stays free to answer. */
import { GradeError, SheetRefused } from '../../base/errors.js';
import { loadPage } from '../../io/document.js';
import { encodeImage } from '../../io/encode-image.js';
import { unpackPicture } from '../../layout/embedded-picture.js';
import { checkLayout } from '../../layout/file/check-layout.js';
import { formatLayout } from '../../layout/file/format-layout.js';
import type { BoxShape, EmbeddedPicture, Layout } from '../../layout/layout.js';
import { learnLayout } from '../../learn/api.js';
import { withPictures } from '../../learn/write/pictures.js';
import { readPage } from '../../read/read-page.js';
import { flattenPage } from '../../vision/flat-page.js';
import { cornersOf, type Point, type Rect } from '../../vision/geometry.js';
import { chain, IDENTITY, scaleAt, scaling } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { findPaperOutline } from '../../vision/paper-outline.js';
import { resize } from '../../vision/resize.js';
import type { Background, CornerGuess, Finished, TrialItem } from './protocol.js';
import type { BoxKind } from './snap/find-shape.js';
import { snapGrid } from './snap/snap-grid.js';
import { trialItems } from './trial-items.js';

/** A page of a file, which messages call by its name, or the picture of the blank form inside a layout. */
export type Picture = { path: string; name: string; page: number } | { blank: EmbeddedPicture };

export type Placing = Pick<Background, 'mapping' | 'page'>;

/** Fine enough to show a box of 2 mm clearly when the page is enlarged. */
const SHOWN_SIDE_PX = 2400;
/** The form, and the sheets that it was last tried on. */
const PAGES_KEPT = 3;
const JPEG = { quality: 85 };

const decoded = new Map<string, GreyImage>();

async function imageOf(picture: Picture): Promise<GreyImage> {
  if ('blank' in picture) return unpackPicture(picture.blank);
  const key = `${picture.page} ${picture.path}`;
  const image =
    decoded.get(key) ??
    (await loadPage(picture.path, { page: picture.page }).catch((error: unknown) => {
      throw error instanceof GradeError ? Object.assign(error, { file: picture.name }) : error;
    }));
  decoded.delete(key);
  decoded.set(key, image);
  if (decoded.size > PAGES_KEPT) decoded.delete([...decoded.keys()][0]);
  return image;
}

/** The layout's page seen from straight above and under even light, with `scale` pixels to its unit. */
function upright(image: GreyImage, { mapping, page }: Placing, scale: number): GreyImage {
  const [width, height] = [page.width, page.height].map((side) => Math.max(1, Math.round(scale * side)));
  return flattenPage(image).patch(mapping, { x: 0, y: 0, ...page }, width, height);
}

/** Of the corners of a sheet, clockwise, the one nearest to the picture's top left comes first. */
function fromTopLeft(corners: Point[]): Point[] {
  const sums = corners.map(({ x, y }) => x + y);
  const first = sums.indexOf(Math.min(...sums));
  return [...corners.slice(first), ...corners.slice(0, first)];
}

async function completed(picture: Picture, layout: Layout, { mapping }: Placing): Promise<Layout> {
  return checkLayout(withPictures(await imageOf(picture), layout, mapping));
}

/** A refusal is an answer here, and is returned. */
async function orRefusal<Result>(
  work: () => Result | Promise<Result>,
): Promise<Result | { refusal: string }> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof SheetRefused) return { refusal: error.problem };
    throw error;
  }
}

export const TASKS = {
  /** The picture as it is, or straightened. */
  async show(picture: Picture, placing?: Placing): Promise<Uint8Array> {
    const image = await imageOf(picture);
    const { width, height } = placing?.page ?? image;
    const scale = SHOWN_SIDE_PX / Math.max(width, height);
    if (placing) return encodeImage(upright(image, placing, scale), 'jpeg', JPEG);
    const [columns, rows] = [width, height].map((side) => Math.ceil(Math.min(1, scale) * side));
    return encodeImage(resize(image, columns, rows), 'jpeg', JPEG);
  },

  async guessCorners(picture: Picture): Promise<CornerGuess> {
    const image = await imageOf(picture);
    const { width, height } = image;
    const outline = findPaperOutline(image);
    return {
      width,
      height,
      corners: outline ? fromTopLeft(outline) : cornersOf({ x: 0, y: 0, width, height }),
    };
  },

  /** Learns from the picture as it is, or as a person has straightened it. Steps are told on the named channel. */
  async learn(picture: Picture, name: string, channel: string, placing?: Placing) {
    const image = await imageOf(picture);
    const centre = placing && { x: placing.page.width / 2, y: placing.page.height / 2 };
    const longest = placing ? SHOWN_SIDE_PX / Math.max(placing.page.width, placing.page.height) : 1;
    const scale = placing && centre ? Math.min(scaleAt(placing.mapping, centre), 1.5 * longest) : 1;
    const toPicture = placing ? chain(scaling(1 / scale), placing.mapping) : IDENTITY;
    const steps = new BroadcastChannel(channel);
    return orRefusal(() => {
      const { layout, mapping, notes } = learnLayout(placing ? upright(image, placing, scale) : image, {
        name,
        onProgress: (step, share) => steps.postMessage({ step, share }),
      });
      return { layout, mapping: chain(mapping, toPicture), notes };
    }).finally(() => steps.close());
  },

  async snap(picture: Picture, { mapping }: Placing, area: Rect, like?: BoxShape | BoxKind) {
    return snapGrid({ page: flattenPage(await imageOf(picture)), mapping }, area, like);
  },

  /** Where a finished layout lies on a picture of its form. */
  async place(picture: Picture, layout: Layout) {
    const { placement } = await readPage(await imageOf(picture), { layout });
    return placement.page;
  },

  async finish(picture: Picture, draft: Layout, placing: Placing): Promise<Finished> {
    const layout = await completed(picture, draft, placing);
    const own = await orRefusal(async () => readPage(await imageOf(picture), { layout }));
    const warnings =
      'refusal' in own
        ? [
            `This layout cannot read the picture that it was made on. ${own.refusal} Check that each block lies on its boxes.`,
          ]
        : [];
    return { text: formatLayout(layout), warnings };
  },

  async tryOn(picture: Picture, draft: Layout, placing: Placing, sheet: Picture) {
    const layout = await completed(picture, draft, placing);
    return orRefusal(async (): Promise<Placing & { items: TrialItem[] }> => {
      const read = await readPage(await imageOf(sheet), { layout });
      return { mapping: read.placement.page, page: read.layout.page, items: trialItems(read) };
    });
  },
};

export type TaskName = keyof typeof TASKS;

export interface Task<Name extends TaskName = TaskName> {
  name: Name;
  args: Parameters<(typeof TASKS)[Name]>;
}
