/**
 * Plain tables as an XLSX workbook (SpreadsheetML, ECMA-376). A class has a cell for every answer, and the
 * few parts that it needs are written here several times faster than by a general library.
 */
import { constants, deflateRawSync } from 'node:zlib';
import { Zip, ZipPassThrough } from 'fflate';
import { clamp } from '../base/numbers.js';
import { escapeMarkup } from './markup.js';
import { inParts } from './in-parts.js';
import type { Cell } from './table-types.js';

/** A table's rows, which may be made only as they are read. */
export type Rows = Iterable<Cell[]>;

export interface NamedTable {
  name: string;
  rows: Rows;
}

/** In characters. */
const COLUMN_WIDTHS = { least: 5, most: 60, padding: 2 };

const SCHEMAS = 'http://schemas.openxmlformats.org';
const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = 'application/vnd.openxmlformats';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** Style 0 is plain and style 1 bold. Excel expects the two fills and the border, though no cell uses them. */
const FACE = '<sz val="11"/><name val="Calibri"/>';
const STYLES = `<styleSheet xmlns="${SPREADSHEET}">
<fonts count="2"><font>${FACE}</font><font><b/>${FACE}</font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="2"><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

const FIXED_HEADER = `<sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
</sheetView></sheetViews>`;

/** Characters that XML cannot hold, even escaped. */
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** A to Z, then AA. */
function columnName(index: number): string {
  return (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function textXml(cell: string): string {
  const text = escapeMarkup(cell.replace(FORBIDDEN, ''));
  return ` t="inlineStr"><is><t${text === text.trim() ? '' : ' xml:space="preserve"'}>${text}</t></is></c>`;
}

/** Most cells of a class's results are one plain letter. */
const LETTER_CELLS = new Map(Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ', (letter) => [letter, textXml(letter)]));

function rowXml(cells: Cell[], number: number, columns: string[]): string {
  const end = number === 1 ? '1" s="1"' : `${number}"`;
  let xml = `<row r="${number}">`;
  cells.forEach((cell, column) => {
    if (cell === '') return;
    const content =
      typeof cell === 'number' ? `><v>${cell}</v></c>` : (LETTER_CELLS.get(cell) ?? textXml(cell));
    xml += `<c r="${(columns[column] ??= columnName(column))}${end}${content}`;
  });
  return `${xml}</row>`;
}

function widthsXml(rows: Cell[][]): string {
  const { least, most, padding } = COLUMN_WIDTHS;
  const columns = (rows.at(0) ?? []).map((_, column) => {
    const longest = rows.reduce((length, row) => Math.max(length, String(row[column] ?? '').length), 0);
    const width = clamp(longest + padding, least, most);
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
  });
  return columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
}

/** The columns are as wide as the first part of the rows needs. */
function* sheetXml(rows: Rows): Generator<string> {
  const parts = inParts(rows);
  const columns: string[] = [];
  let [part, count] = [parts.next(), 0];
  yield `<worksheet xmlns="${SPREADSHEET}">${FIXED_HEADER}${widthsXml(part.done ? [] : part.value)}<sheetData>`;
  for (; !part.done; part = parts.next())
    yield part.value.map((row) => rowXml(row, ++count, columns)).join('');
  yield '</sheetData></worksheet>';
}

/** The workbook names each sheet by its place among the relations. */
function workbookXml(tables: NamedTable[]): string {
  const sheets = tables.map(
    ({ name }, index) =>
      `<sheet name="${escapeMarkup(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`;
}

interface Part {
  path: string;
  kind: string;
}

function relationsXml(parts: Part[]): string {
  const relations = parts.map(
    ({ path, kind }, index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${relations.join('')}</Relationships>`;
}

function contentTypesXml(parts: Part[]): string {
  const types = parts.map(
    ({ path, kind }) =>
      `<Override PartName="/xl/${path}" ContentType="${MEDIA}-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  const defaults = `<Default Extension="rels" ContentType="${MEDIA}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>`;
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${types.join('')}</Types>`;
}

const DEFLATE_METHOD = 8;

/** A file in a zip archive, compressed by zlib, which is several times faster than fflate. Flushed parts join into one stream. */
class DeflatedFile extends ZipPassThrough {
  override compression = DEFLATE_METHOD;

  protected override process(part: Uint8Array, isLast: boolean): void {
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(part, { level: 1, finishFlush }), isLast);
  }
}

/** A zip archive of XML files, whose bytes come out as the text goes in. */
function* zipped(files: { path: string; xml: Iterable<string> }[]): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const { path, xml } of files) {
    const file = new DeflatedFile(path);
    zip.add(file);
    file.push(Buffer.from(DECLARATION));
    for (const text of xml) {
      file.push(Buffer.from(text));
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}

export function streamWorkbook(tables: NamedTable[]): Generator<Uint8Array> {
  const parts = [
    ...tables.map(({ rows }, index) => ({
      path: `worksheets/sheet${index + 1}.xml`,
      kind: 'worksheet',
      xml: sheetXml(rows),
    })),
    { path: 'styles.xml', kind: 'styles', xml: [STYLES] },
  ];
  return zipped([
    {
      path: '[Content_Types].xml',
      xml: [contentTypesXml([{ path: 'workbook.xml', kind: 'sheet.main' }, ...parts])],
    },
    { path: '_rels/.rels', xml: [relationsXml([{ path: 'xl/workbook.xml', kind: 'officeDocument' }])] },
    { path: 'xl/workbook.xml', xml: [workbookXml(tables)] },
    { path: 'xl/_rels/workbook.xml.rels', xml: [relationsXml(parts)] },
    ...parts.map(({ path, xml }) => ({ path: `xl/${path}`, xml })),
  ]);
}
