/** Rows of cells on real paper, in the public data. They are model-labelled, and nothing is trained on them. */
import { loadPage } from '../../src/io/document.js';
import type { CellRow, Pair } from '../../src/layout/layout.js';
import { type Handwriting, readCells } from '../../src/read/cells/read-cells.js';
import { flattenPage } from '../../src/vision/flat-page.js';
import { publicData } from '../public-data.js';

type Row = [
  text: string,
  count: number,
  left: number,
  right: number,
  top: number,
  height: number,
  fall?: number,
];

/** In the file's pixels, along the middle of the frame. `fall` is how much lower the right end lies. */
// prettier-ignore
const ROWS: Record<string, Row[]> = {
  'forms/formscanner/T00001.jpg': [['104556', 6, 446, 992, 910, 90]],
  'forms/formscanner/T00002.jpg': [['245784', 6, 465, 1011, 910, 90, 7]],
  'forms/open-mcr/messy.jpg': [
    ['MESSY', 12, 166, 645, 243, 40], ['XX', 6, 685, 923, 243, 40], ['ZZ', 2, 963, 1044, 242, 40], ['', 10, 1122, 1523, 242, 40],
  ],
  'forms/open-mcr/erased.jpg': [
    ['ERASED', 12, 166, 645, 242, 40], ['XX', 6, 685, 923, 242, 40], ['ZZ', 2, 963, 1044, 242, 40],
    ['0123456789', 10, 1122, 1523, 243, 40], ['0102345655', 10, 1122, 1523, 763, 40],
  ],
  'forms/open-mcr/multiple.jpg': [
    ['MULTIPLE', 12, 165, 644, 242, 40], ['XX', 6, 684, 922, 241, 40], ['ZZ', 2, 962, 1043, 240, 40],
    ['6654989578', 10, 1121, 1522, 240, 40], ['0123', 10, 1121, 1522, 761, 40],
  ],
  'world/rexams-nops/nops_scan1.png': [['1501090', 7, 1564, 2232, 585, 104]],
  'world/rexams-nops/nops_scan2.png': [['9911071', 7, 1564, 2231, 584, 104]],
  'world/us-rit150/answer_sheets_Page_1.jpg': [['KEY', 11, 295, 848, 149, 50]],
  'world/oc-sigma/sample_sigma.jpg': [
    ['000007', 6, 95, 262, 290, 23, 1], ['2023000006', 10, 296, 572, 292, 23, 4], ['101', 3, 602, 685, 297, 23, 1],
  ],
  'world/tr-lgs120/2b.jpeg': [['', 7, 161, 389, 1303, 40], ['', 7, 506, 735, 1302, 40]],
  'world/openmcr-150/a.jpg': [['', 10, 557, 901, 147, 35], ['', 10, 935, 1281, 148, 35]],
  'world/vn-thpt2025/PhieuQG.0024.jpg': [['', 6, 1304, 1509, 186, 52], ['', 3, 1569, 1671, 185, 52]],
};

export interface RealRow {
  file: string;
  /** What is written, and what is read. */
  text: string;
  handwriting?: Handwriting | null;
}

/** Reads each row with the layout off by each of `offsets`, in shares of a cell. */
export async function readRealCells(offsets = [[0, 0]]) {
  const results: RealRow[] = [];
  for (const [file, rows] of Object.entries(ROWS)) {
    const page = flattenPage(await loadPage(publicData(file)));
    for (const [text, count, left, right, top, height, fall = 0] of rows) {
      const cell = { width: (right - left) / count, height };
      const characters = /[A-Z]/.test(text) ? 'letters' : 'digits';
      const slope = fall / (right - left);
      const placement = { ...page.image, page: [1, -slope, left, slope, 1, top, 0, 0, 1], groups: [] };
      for (const [across, down] of offsets) {
        const origin: Pair = [(0.5 + across) * cell.width, (0.5 + down) * height];
        const row: CellRow = { field: 'text', characters, count, origin, step: [cell.width, 0], cell };
        const fields = readCells(
          page.withMarkSize(1.5 * cell.width),
          { format: 2, name: file, page: page.image, blocks: [], cells: [row] },
          placement,
        );
        results.push({ file, text, handwriting: fields.get('text') });
      }
    }
  }
  return results;
}

/** How many of a row's characters are read right. */
export function charactersRight({ text, handwriting }: RealRow) {
  return [...text].filter((character, place) => handwriting?.value[place] === character).length;
}
