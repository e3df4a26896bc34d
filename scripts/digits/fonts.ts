/** The open fonts that templates are made from, and the other families that they are measured on. */
import { type Font, openSync } from 'fontkit';
import { packagePath } from '../../src/io/package-files.js';

const open = (...path: string[]) => openSync(packagePath('node_modules', ...path)) as Font;

function fontsource(family: string, style = '400-normal') {
  return open('@fontsource', family, 'files', `${family}-latin-${style}.woff`);
}

export function templateFonts() {
  const computerModern = ['serif-500', 'serif-700', 'sans-serif-500', 'typewriter-text-500', 'concrete-500'];
  const dejaVu = ['Sans', 'Sans-Bold', 'Sans-ExtraLight', 'SansMono', 'Serif', 'Serif-Bold'];
  const regular = ['cousine', 'courier-prime', 'jost', 'libre-baskerville', 'oswald', 'roboto-mono'];
  const alsoBold = ['arimo', 'carlito', 'montserrat', 'open-sans', 'roboto', 'roboto-slab', 'tinos'];
  return [
    ...computerModern.map((name) => open('computer-modern', 'fonts', `cmu-${name}-roman.ttf`)),
    ...dejaVu.map((name) => open('dejavu-fonts-ttf', 'ttf', `DejaVu${name}.ttf`)),
    ...[...regular, ...alsoBold].map((family) => fontsource(family)),
    ...alsoBold.map((family) => fontsource(family, '700-normal')),
    ...['arimo', 'tinos'].map((family) => fontsource(family, '400-italic')),
  ];
}

const HELD_OUT_FAMILIES =
  'bitter fira-sans ibm-plex-sans inconsolata inter lora noto-serif nunito pt-serif source-sans-3 ubuntu';

/** No model is made from these. */
export function heldOutFonts() {
  return HELD_OUT_FAMILIES.split(' ').map((family) => fontsource(family));
}
