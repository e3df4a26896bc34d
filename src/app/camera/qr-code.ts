/** An address as a QR code, for a terminal and for the page. */
import { range } from '../../base/numbers.js';
import { encodeQr } from '../../codes/zxing.js';

/** With its border this fits a terminal of 80 by 25 characters. It holds an address of 106 characters. */
const MOST_MODULES = 41;
const BORDER_MODULES = 4;
/** Black on bright white, whatever the terminal's own colours, since not every phone reads a code in negative. */
const [BLACK_ON_WHITE, USUAL_COLOURS] = ['\x1b[30;107m', '\x1b[0m'];

/** Row by row, with the border: whether each module is dark. */
async function modulesOf(url: string): Promise<boolean[][]> {
  const code = await encodeQr(new TextEncoder().encode(url), MOST_MODULES);
  if (!code) throw new Error(`An address of ${url.length} characters does not fit its QR code.`);
  const places = range(code.width + 2 * BORDER_MODULES).map((place) => place - BORDER_MODULES);
  return places.map((y) =>
    places.map((x) => x >= 0 && x < code.width && code.data[y * code.width + x] === 1),
  );
}

/** Each character is two modules high, which makes them square. */
export async function qrForTerminal(url: string): Promise<string> {
  const rows = await modulesOf(url);
  return range(Math.ceil(rows.length / 2))
    .map((line) =>
      rows[2 * line].map((isDark, x) => ' ▀▄█'[Number(isDark) + 2 * Number(rows[2 * line + 1]?.[x] ?? 0)]),
    )
    .map((characters) => BLACK_ON_WHITE + characters.join('') + USUAL_COLOURS)
    .join('\n');
}

/** An SVG picture as a data address. */
export async function qrForPage(url: string): Promise<string> {
  const rows = await modulesOf(url);
  const squares = rows.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${rows.length} ${rows.length}" shape-rendering="crispEdges">` +
    `<rect width="100%" height="100%" fill="#fff"/><path d="${squares.join('')}"/></svg>`;
  return `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
}
