/** Pictures of a bank, decoded once and embedded once in each PDF. */
import { sharp } from '../../../io/sharp.js';
import { Unprintable } from '../../../questions/problems.js';
import type { Picture } from '../../../questions/text/rich-text.js';
import type { PdfDocument } from '../../document.js';
import { type Figure, TEXT_PT } from './setting.js';

const MOST_MEGAPIXELS = 100;
/** The width of the text at 300 dpi. */
const LONGEST_SIDE_PX = 2100;
/** A pixel of a screen, by which banks size their pictures. */
const PT_PER_PX = 0.75;
/** A picture of no stated size leaves room for its question, and any picture fits on a page. */
const [USUAL_HEIGHT_PT, TALLEST_PT] = [260, 480];
/** An SVG file can name other files. None is loaded, so the picture would lack a part. */
const SVG_REFERENCE =
  /<(?:\w+:)?(?:image|use|include|feImage)\b[^>]{0,2000}?href\s*=\s*["'](?!#|data:)|<!ENTITY[^>]{0,200}SYSTEM|@import/i;

export interface DecodedPicture {
  /** A PNG or JPEG file without transparency. */
  file: Buffer;
  /** Its own size. */
  widthPt: number;
  heightPt: number;
  embedded: WeakMap<PdfDocument, unknown>;
}

async function decode(bytes: Uint8Array): Promise<DecodedPicture> {
  const options = { limitInputPixels: MOST_MEGAPIXELS * 1e6 };
  const { format, autoOrient } = await sharp(bytes, options).metadata();
  const { width, height } = autoOrient;
  const isDrawing = format === 'svg';
  if (isDrawing && SVG_REFERENCE.test(Buffer.from(bytes).toString()))
    throw new Unprintable('uses other files.');
  const image = sharp(bytes, options)
    .rotate()
    .resize(LONGEST_SIDE_PX, LONGEST_SIDE_PX, { fit: 'inside', withoutEnlargement: !isDrawing })
    .flatten({ background: 'white' })
    .toColourspace('srgb')
    .timeout({ seconds: 20 });
  const file = await (format === 'jpeg' ? image.jpeg({ quality: 90 }) : image.png()).toBuffer();
  return { file, widthPt: width * PT_PER_PX, heightPt: height * PT_PER_PX, embedded: new WeakMap() };
}

export function decodePicture({ bytes, name }: Picture): Promise<DecodedPicture> {
  return Promise.resolve(bytes)
    .then(decode)
    .catch((error: Error) => {
      const unreadable = /pixel limit/.test(error.message)
        ? `has more than ${MOST_MEGAPIXELS} megapixels.`
        : 'cannot be decoded.';
      const cause = error instanceof Unprintable ? error.message : unreadable;
      throw new Unprintable(`The picture "${name}" ${cause} Save it as a PNG or JPEG file of ordinary size.`);
    });
}

export function pictureFigure(picture: Picture, decoded: DecodedPicture, room: number): Figure {
  const asked = picture.widthPt
    ? picture.widthPt / decoded.widthPt
    : picture.heightPt && picture.heightPt / decoded.heightPt;
  const wanted = asked ?? Math.min(1, USUAL_HEIGHT_PT / decoded.heightPt);
  const scale = Math.min(wanted, room / decoded.widthPt, TALLEST_PT / decoded.heightPt);
  const [width, height] = [scale * decoded.widthPt, scale * decoded.heightPt];
  const descent = Math.min(0.2 * TEXT_PT, 0.2 * height);
  const draw: Figure['draw'] = (document, x, baseline) => {
    // pdfkit embeds a buffer anew each time, but not an image that it has opened. Its typings leave that call out.
    const opener = document as unknown as { openImage(file: Buffer): unknown };
    if (!decoded.embedded.has(document)) decoded.embedded.set(document, opener.openImage(decoded.file));
    document.image(decoded.embedded.get(document) as Buffer, x, baseline + descent - height, {
      width,
      height,
    });
  };
  return { width, ascent: height - descent, descent, draw };
}
