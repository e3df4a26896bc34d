import { MM_PER_INCH } from '../../base/units.js';
import { sharp } from '../../io/sharp.js';
import { groupsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import type { Placement } from '../../read/placement.js';
import { scaling } from '../../vision/homography.js';
import type { GreyImage } from '../../vision/image.js';
import { unitsPerMm } from '../../read/paper-size.js';
import { printHeader } from './header.js';
import { loadLettering, type Typeface } from '../../draw/lettering.js';
import { printGroup } from './printing.js';

/** The width of a box's outline, and what is added to each stroke of a letter. */
const WEIGHTS_MM = {
  hairline: { line: 0.09, spread: -0.04 },
  normal: { line: 0.22, spread: 0.04 },
  heavy: { line: 0.5, spread: 0.32 },
};

export type PrintWeight = keyof typeof WEIGHTS_MM;

export interface FormOptions {
  /** 200 if left out. */
  dpi?: number;
  weight?: PrintWeight;
  typeface?: Typeface;
}

/** A picture of a form, and where the form lies on it. */
export interface PlacedPage {
  image: GreyImage;
  layout: Layout;
  placement: Placement;
  /** Fields that came filled in, such as the ID on a personalised sheet. */
  printedFields?: Record<string, string>;
}

/** A picture that shows a form flat and upright. Without `pixelsPerUnit`, the page fills it exactly. */
export function placedFlat(image: GreyImage, layout: Layout, pixelsPerUnit?: number): PlacedPage {
  const { width, height } = image;
  const page = scaling(
    pixelsPerUnit ?? width / layout.page.width,
    pixelsPerUnit ?? height / layout.page.height,
  );
  return { image, layout, placement: { width, height, page, groups: groupsOf(layout).map(() => page) } };
}

async function render(layout: Layout, { dpi, weight, typeface }: Required<FormOptions>): Promise<PlacedPage> {
  const mm = unitsPerMm(layout);
  const scale = dpi / MM_PER_INCH / mm;
  const [width, height] = [layout.page.width, layout.page.height].map((side) => Math.round(side * scale));
  const { line, spread } = WEIGHTS_MM[weight];
  const printStyle = { text: await loadLettering(typeface, spread * mm), lineWidth: line * mm, mm };
  const groups = groupsOf(layout);
  const print =
    printHeader(layout, printStyle) + groups.map((group) => printGroup(group, printStyle)).join('');
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">` +
    `<rect width="100%" height="100%" fill="#fff"/><g transform="scale(${scale})">${print}</g></svg>`;
  const data = await sharp(Buffer.from(svg), { unlimited: true }).extractChannel(0).raw().toBuffer();
  return placedFlat({ width, height, data }, layout, scale);
}

const drawn = new WeakMap<Layout, Map<string, Promise<PlacedPage>>>();

/** A blank form for any layout. Each drawing is made once; the caller gets its own copy of the pixels. */
export async function drawForm(layout: Layout, options: FormOptions = {}): Promise<PlacedPage> {
  const { dpi = 200, weight = 'normal', typeface = 'serif' } = options;
  const forms = drawn.get(layout) ?? new Map<string, Promise<PlacedPage>>();
  const key = `${dpi} ${weight} ${typeface}`;
  const form = forms.get(key) ?? render(layout, { dpi, weight, typeface });
  drawn.set(layout, forms.set(key, form));
  return copyPage(await form);
}

/** The same page with pixels of its own, to paint on. */
export function copyPage(page: PlacedPage): PlacedPage {
  return { ...page, image: { ...page.image, data: new Uint8Array(page.image.data) } };
}
