/** A layout's two pictures of its form, made from a page that may be filled in. */
import { groupBy } from '../../base/collections.js';
import { clamp, mean, median, quantile } from '../../base/numbers.js';
import { cellsOfRow } from '../../layout/cells.js';
import { embedPicture } from '../../layout/embedded-picture.js';
import { groupsOf, type ShapedBox } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { outlineDistance } from '../../layout/outline.js';
import { captureReference } from '../../read/locate/reference.js';
import { type FlatPage, flattenPage } from '../../vision/flat-page.js';
import { distance, grow, type Rect, rectAround } from '../../vision/geometry.js';
import { type Homography, scaleAt } from '../../vision/homography.js';
import { type GreyImage, WHITE } from '../../vision/image.js';
import { mapLevels } from '../../vision/levels.js';
import { reduce } from '../../vision/reduce.js';
import { medianPicture } from '../median-picture.js';

/** The blank shows a box this many pixels high, within these lengths of the page, and never finer than its source. */
const [BOX_PX, SHORTEST_PX, LONGEST_PX] = [22, 900, 1800];
/** Lighter than this is the grain of paper, which would only make the file longer. */
const GRAIN_LEVEL = 243;
/** A box is marked if its inside is darker than this share of that of its like; of other boxes, if it has no like. */
const [MARKED_SHARE, MARKED_AMONG_OTHERS] = [0.93, 0.8];
/** A mark overruns its box by up to this share of the box's size. */
const OVERRUN = 0.3;
/** An empty box is drawn as the median of this many of the nearest unmarked ones. */
const MOST_MODELS = 5;

interface Seen extends ShapedBox {
  /** The grey of its inside, as a share of that of the paper around it. */
  lightness: number;
}

class Blank {
  readonly picture: GreyImage;

  constructor(
    private readonly page: FlatPage,
    private readonly mapping: Homography,
    size: Layout['page'],
    private readonly scale: number,
  ) {
    const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * scale)));
    this.picture = this.pictureOf({ x: 0, y: 0, ...size }, width, height);
  }

  private pictureOf(area: Rect, width: number, height: number): GreyImage {
    return reduce(this.page.patch(this.mapping, area, 2 * width, 2 * height), 2);
  }

  lightnessOf({ centre, shape }: ShapedBox): number {
    const greys = (share: number) =>
      this.page.patch(this.mapping, rectAround(centre, share * shape.width, share * shape.height), 14, 14)
        .data;
    return mean(greys(0.68)) / Math.max(1, shape.outline === 'cell' ? WHITE : quantile(greys(1.6), 0.88));
  }

  /** The whole pixels that cover an area, and the area that they show. */
  private pixelsOf(area: Rect): { pixels: Rect; shown: Rect } {
    const { scale, picture } = this;
    const [x, y] = [
      clamp(Math.floor(area.x * scale), 0, picture.width - 1),
      clamp(Math.floor(area.y * scale), 0, picture.height - 1),
    ];
    const width = clamp(Math.ceil(area.width * scale) + 1, 1, picture.width - x);
    const height = clamp(Math.ceil(area.height * scale) + 1, 1, picture.height - y);
    return {
      pixels: { x, y, width, height },
      shown: { x: x / scale, y: y / scale, width: width / scale, height: height / scale },
    };
  }

  private repaint(
    { x, y, width, height }: Rect,
    grey: (old: number, column: number, row: number) => number,
  ): void {
    const { data, width: stride } = this.picture;
    for (let row = 0; row < height; row++) {
      for (let column = 0, at = (y + row) * stride + x; column < width; column++, at++)
        data[at] = Math.min(WHITE, grey(data[at], column, row));
    }
  }

  /** Draws the empty `models` over a marked box. Around it, ink is only taken away. */
  restore({ centre, shape, rect, label }: ShapedBox, models: ShapedBox[]): void {
    const overrun = shape.outline === 'cell' ? 0 : OVERRUN * Math.min(rect.width, rect.height);
    const { pixels, shown } = this.pixelsOf(grow(rect, overrun));
    const near = (other: ShapedBox) =>
      this.pictureOf(
        { ...shown, x: shown.x + other.centre.x - centre.x, y: shown.y + other.centre.y - centre.y },
        pixels.width,
        pixels.height,
      );
    const paperOf = ({ data }: GreyImage) => Math.max(1, quantile(data, 0.9));
    const own = paperOf(this.pictureOf(shown, pixels.width, pixels.height));
    // Rows may be tinted in turn, so models on the same tint come first.
    const pictures = models.map(near).sort((a, b) => Math.abs(paperOf(a) - own) - Math.abs(paperOf(b) - own));
    const empty = medianPicture(pictures.slice(0, MOST_MODELS));
    const paper = paperOf(empty);
    this.repaint(pixels, (old, column, row) => {
      const [x, y] = [
        shown.x + (column + 0.5) / this.scale - centre.x,
        shown.y + (row + 0.5) / this.scale - centre.y,
      ];
      const reach = outlineDistance(shape.shape, (2 * x) / shape.width, (2 * y) / shape.height);
      const grey = empty.data[row * pixels.width + column];
      if (reach < 0.68 && models[0].label !== label) return paper;
      return reach < 1.1 ? grey : Math.max(old, grey);
    });
  }

  wipe(area: Rect): void {
    const { pixels, shown } = this.pixelsOf(area);
    const paper = quantile(this.pictureOf(shown, pixels.width, pixels.height).data, 0.75);
    this.repaint(pixels, () => paper);
  }
}

/** @param boxes All of one shape and size. */
function restoreMarked(blank: Blank, boxes: Seen[]): void {
  const emptyOf = (some: Seen[]) =>
    quantile(
      some.map(({ lightness }) => lightness),
      0.7,
    );
  const ofAll = emptyOf(boxes);
  const marked = new Set(
    [...groupBy(boxes, ({ label }) => label).values()].flatMap((like) => {
      const least = Math.max(MARKED_AMONG_OTHERS * ofAll, like.length > 2 ? MARKED_SHARE * emptyOf(like) : 0);
      return like.filter(({ lightness }) => lightness < least);
    }),
  );
  const empty = boxes.filter((box) => !marked.has(box));
  for (const box of marked) {
    const like = empty.filter(({ label }) => label === box.label);
    const models = (like.length > 0 ? like : empty).toSorted(
      (a, b) => distance(a.centre, box.centre) - distance(b.centre, box.centre),
    );
    blank.restore(box, models.slice(0, 2 * MOST_MODELS));
  }
}

function blankPicture(page: FlatPage, layout: Layout, mapping: Homography): GreyImage {
  const boxes = groupsOf(layout).flatMap((group) => group.boxes);
  const longSide = Math.max(layout.page.width, layout.page.height);
  const boxSize =
    boxes.length > 0 ? median(boxes.map(({ rect }) => Math.min(rect.width, rect.height))) : longSide;
  const finest = Math.min(
    BOX_PX / boxSize,
    1.5 * scaleAt(mapping, { x: layout.page.width / 2, y: layout.page.height / 2 }),
  );
  const blank = new Blank(
    page,
    mapping,
    layout.page,
    clamp(finest * longSide, SHORTEST_PX, LONGEST_PX) / longSide,
  );
  const seen = boxes.map((box) => ({ ...box, lightness: blank.lightnessOf(box) }));
  for (const alike of groupBy(seen, ({ shape }) => `${shape.shape} ${shape.width} ${shape.height}`).values())
    restoreMarked(blank, alike);
  for (const { rect } of (layout.cells ?? []).flatMap(cellsOfRow))
    blank.wipe(grow(rect, -0.12 * Math.min(rect.width, rect.height)));
  return mapLevels(blank.picture, (grey) => (grey > GRAIN_LEVEL ? WHITE : grey));
}

export function withPicturesOf(page: FlatPage, layout: Layout, mapping: Homography): Layout {
  const reference = captureReference(page, layout, mapping);
  return { ...layout, format: 2, reference, blank: embedPicture(blankPicture(page, layout, mapping)) };
}

/**
 * The layout with its `reference` and its `blank`, from which the marks in its boxes and cells are wiped.
 * @param mapping From the layout's units to the pixels of `image`.
 */
export function withPictures(image: GreyImage, layout: Layout, mapping: Homography): Layout {
  return withPicturesOf(flattenPage(image), layout, mapping);
}
