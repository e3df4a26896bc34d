/** A block of code, with its spaces kept. */
import { chunks } from '../../../base/collections.js';
import { clamp } from '../../../base/numbers.js';
import { drawText } from '../../document.js';
import { fontsFor, type Setting } from './setting.js';
import type { Strip } from './strip.js';

const [LARGEST_PT, SMALLEST_PT] = [9.5, 7.5];
const LINE_PITCH = 1.3;
const TAB = '    ';
const CONTINUED = '↳ ';

/** Long lines first make the block smaller, since a broken line of code is easily misread. */
export function setCode(code: string, { fonts, width }: Setting): Strip[] {
  const mono = fontsFor({ fonts }, { code: true }, code);
  const lines = code.split('\n').map((line) => [...line.replaceAll('\t', TAB).trimEnd()]);
  const longest = lines.reduce((most, line) => Math.max(most, line.length), 1);
  const advance = mono.widthPt('0', { sizePt: 1 });
  const sizePt = clamp(width / (longest * advance), SMALLEST_PT, LARGEST_PT);
  const columns = Math.max(CONTINUED.length + 1, Math.floor(width / (sizePt * advance) + 0.01));
  const rows = lines.flatMap((line) => [
    line.slice(0, columns).join(''),
    ...chunks(line.slice(columns), columns - CONTINUED.length).map((rest) => CONTINUED + rest.join('')),
  ]);
  return rows.map((row) => {
    // Drawing collapses spaces, so each stretch between runs of them is placed by itself.
    let end = 0;
    const stretches = [...row.matchAll(/(\s*)(\S+(?: \S+)*)/g)].map(([, spaces, text]) => {
      const start = end + spaces.length * advance * sizePt;
      end = start + mono.widthPt(text, { sizePt });
      return { text, start };
    });
    const draw: Strip['draw'] = (document, x, y) => {
      for (const { text, start } of stretches)
        drawText(document, mono, text, { x: x + start, y: y + sizePt }, { sizePt });
    };
    return { width: end, height: LINE_PITCH * sizePt, baseline: sizePt, draw };
  });
}
