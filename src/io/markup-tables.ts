/**
 * The tables of documents that are stored as markup: OpenDocument, Word, and the web pages that school systems
 * export under the name .xls. Only tags and text are looked at, so nothing is fetched or expanded.
 */
import { InputError } from '../base/errors.js';
import type { Worksheet } from './table-types.js';

/** What a format calls the parts of a table. */
interface Tags {
  worksheet?: string;
  row: string;
  cells: string[];
  /** Outside a table, each of these is a row. Inside a cell, it parts words. */
  paragraphs: string[];
  spaces: string[];
  tab?: string;
  /** Elements whose text is not on the page. */
  hidden: string[];
}

const OPEN_DOCUMENT: Tags = {
  worksheet: 'table:table',
  row: 'table:table-row',
  cells: ['table:table-cell', 'table:covered-table-cell'],
  paragraphs: ['text:p', 'text:h'],
  spaces: ['text:s', 'text:line-break'],
  tab: 'text:tab',
  hidden: ['office:annotation', 'text:tracked-changes', 'office:automatic-styles'],
};
const WORD: Tags = {
  row: 'w:tr',
  cells: ['w:tc'],
  paragraphs: ['w:p', 'w:br'],
  spaces: [],
  tab: 'w:tab',
  hidden: ['w:del', 'w:instrtext', 'w:ppr'],
};
const WEB: Tags = {
  row: 'tr',
  cells: ['td', 'th'],
  paragraphs: ['p', 'div', 'br'],
  spaces: [],
  hidden: ['head', 'style', 'script'],
};
const EXCEL_XML: Tags = {
  worksheet: 'worksheet',
  row: 'row',
  cells: ['cell'],
  paragraphs: [],
  spaces: [],
  hidden: ['comment', 'documentproperties', 'excelworkbook', 'worksheetoptions'],
};

/** Spreadsheets pad each row with thousands of empty cells, which are written as one that repeats. */
const MOST_REPEATS = 1000;
const MOST_CELLS = 10_000_000;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' };
const ACCENTS: Record<string, string> = {
  acute: '\u0301',
  grave: '\u0300',
  uml: '\u0308',
  circ: '\u0302',
  tilde: '\u0303',
  cedil: '\u0327',
  ring: '\u030a',
};

function unescaped(text: string): string {
  return text.replace(/&(#x?)?(\w{1,8});/g, (entity, numeric: string | undefined, name: string) => {
    const code = numeric && parseInt(name, numeric === '#' ? 10 : 16);
    if (code && code <= 0x10ffff) return String.fromCodePoint(code);
    if (Object.hasOwn(ACCENTS, name.slice(1))) return name[0] + ACCENTS[name.slice(1)];
    return Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : entity;
  });
}

const attribute = (tag: string, name: string) =>
  new RegExp(`[\\s:]${name}=["']?([^"'>]*)`, 'i').exec(tag)?.[1];

class TableBuilder {
  readonly worksheets: Worksheet[] = [{ name: '', rows: [] }];
  /** The open row's cells, or null outside a table. */
  private cells: string[] | null = null;
  private cellTag: string | null = null;
  private text = '';
  private line = 1;
  private cellCount = 0;

  constructor(private readonly tags: Tags) {}

  addText(text: string): void {
    this.text += text;
  }

  /** `name` is in small letters. */
  addTag(tag: string, name: string, closes: boolean): void {
    const { worksheet, row, cells, paragraphs, spaces, tab } = this.tags;
    if (name === worksheet && !closes) {
      this.worksheets.push({ name: unescaped(attribute(tag, 'name') ?? ''), rows: [] });
      this.line = 1;
    } else if (name === row) {
      this.endRow();
      this.cells = closes ? null : [];
    } else if (cells.includes(name)) {
      this.endCell();
      this.cellTag = closes ? null : tag;
    } else if (paragraphs.includes(name) && this.cells === null) this.endRow();
    else if (paragraphs.includes(name) || spaces.includes(name)) this.text += ' ';
    else if (name === tab) this.text += '\t';
  }

  endRow(): void {
    this.endCell();
    const cells = this.cells ?? this.text.split('\t');
    const isFilled = cells.some((cell) => cell.trim() !== '');
    const filled = cells.slice(0, cells.findLastIndex(Boolean) + 1).map((cell) => cell.normalize('NFC'));
    if (isFilled) this.worksheets[this.worksheets.length - 1].rows.push({ line: this.line, cells: filled });
    if (isFilled || this.cells) this.line++;
    [this.cells, this.text] = [null, ''];
  }

  private endCell(): void {
    if (this.cells === null) return;
    if (this.cellTag !== null) {
      const count = (name: string) =>
        Math.min(Number(attribute(this.cellTag ?? '', name)) || 1, MOST_REPEATS);
      const [index, repeats, span] = ['index', 'number-columns-repeated', 'colspan'].map(count);
      const before = Math.max(0, index - 1 - this.cells.length);
      const text = this.text.replace(/\s+/g, ' ').trim();
      this.cells.push(
        ...Array<string>(before).fill(''),
        ...Array<string>(repeats).fill(text),
        ...Array<string>(span - 1).fill(''),
      );
      this.cellCount += before + repeats + span - 1;
      if (this.cellCount > MOST_CELLS)
        throw new InputError(`It spans more than ${MOST_CELLS / 1e6} million cells.`, 'Save it as CSV.');
    }
    [this.cellTag, this.text] = [null, ''];
  }
}

function parseTables(markup: string, tags: Tags): Worksheet[] {
  const builder = new TableBuilder(tags);
  let hidden: string | null = null;
  for (const [piece, slash, tagName] of markup.matchAll(/<(\/?)([^\s<>/]+)[^<>]*>|[^<]+/g)) {
    const name = tagName?.toLowerCase();
    if (hidden) hidden = slash && name === hidden ? null : hidden;
    else if (name === undefined) builder.addText(unescaped(piece).replace(/\s+/g, ' '));
    else if (tags.hidden.includes(name)) hidden = slash || piece.endsWith('/>') ? null : name;
    else builder.addTag(piece, name, slash === '/');
  }
  builder.endRow();
  return builder.worksheets;
}

export function parseOpenDocument(content: string): Worksheet[] {
  const isSpreadsheet = content.includes('<office:spreadsheet');
  return parseTables(content, isSpreadsheet ? OPEN_DOCUMENT : { ...OPEN_DOCUMENT, worksheet: undefined });
}

export const parseWordDocument = (content: string) => parseTables(content, WORD);

export const parseWebTables = (page: string) =>
  parseTables(page, /<Worksheet\b/.test(page) ? EXCEL_XML : WEB);
