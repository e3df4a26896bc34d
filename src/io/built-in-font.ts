/** DejaVu, which ships with the package, so that no system font is needed. */
import { createRequire } from 'node:module';

/** Of capitals and digits in every face, as a share of the size. */
export const CAPITAL_HEIGHT = 0.729;

export type BuiltInFace =
  | `Sans${'' | '-Bold' | '-Oblique' | '-BoldOblique'}`
  | `SansMono${'' | '-Bold'}`
  | 'SansCondensed'
  | 'SerifCondensed';

export function builtInFontPath(face: BuiltInFace): string {
  return createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVu${face}.ttf`);
}
