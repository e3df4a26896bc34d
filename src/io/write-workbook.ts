/**
 * Plain tables as an XLSX workbook (SpreadsheetML, ECMA-376). A class has a cell for every answer, and the
 * few parts that it needs are written here several times faster than by a general library.
 */
import { strToU8, zipSync } from 'fflate';
import { clamp } from '../base/numbers.js';
import { escapeMarkup } from './markup.js';
import type { Cell, NamedTable } from './table-types.js';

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

function rowXml(cells: Cell[], index: number): string {
  const style = index === 0 ? ' s="1"' : '';
  const filled = cells.map((cell, column) => {
    if (cell === '') return '';
    const start = `<c r="${columnName(column)}${index + 1}"${style}`;
    if (typeof cell === 'number') return `${start}><v>${cell}</v></c>`;
    const text = escapeMarkup(cell.replace(FORBIDDEN, ''));
    return `${start} t="inlineStr"><is><t${text === text.trim() ? '' : ' xml:space="preserve"'}>${text}</t></is></c>`;
  });
  return `<row r="${index + 1}">${filled.join('')}</row>`;
}

function sheetXml(rows: Cell[][]): string {
  const { least, most, padding } = COLUMN_WIDTHS;
  const columns = (rows.at(0) ?? []).map((_, column) => {
    const longest = rows.reduce((length, row) => Math.max(length, String(row[column] ?? '').length), 0);
    const width = clamp(longest + padding, least, most);
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
  });
  const widths = columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
  return `<worksheet xmlns="${SPREADSHEET}">${FIXED_HEADER}${widths}<sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`;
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

export function formatWorkbook(tables: NamedTable[]): Uint8Array {
  const parts = [
    ...tables.map(({ rows }, index) => ({
      path: `worksheets/sheet${index + 1}.xml`,
      kind: 'worksheet',
      xml: sheetXml(rows),
    })),
    { path: 'styles.xml', kind: 'styles', xml: STYLES },
  ];
  const files = [
    ['[Content_Types].xml', contentTypesXml([{ path: 'workbook.xml', kind: 'sheet.main' }, ...parts])],
    ['_rels/.rels', relationsXml([{ path: 'xl/workbook.xml', kind: 'officeDocument' }])],
    ['xl/workbook.xml', workbookXml(tables)],
    ['xl/_rels/workbook.xml.rels', relationsXml(parts)],
    ...parts.map(({ path, xml }) => [`xl/${path}`, xml]),
  ];
  return zipSync(Object.fromEntries(files.map(([path, xml]) => [path, strToU8(DECLARATION + xml)])), {
    level: 1,
  });
}
