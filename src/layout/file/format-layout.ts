import type { Layout } from '../layout.js';
import { formatOf } from './version.js';

function oneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  if (typeof value === 'object' && value !== null) return `{ ${membersOf(value).join(', ')} }`;
  return JSON.stringify(value);
}

function membersOf(object: object, format: (value: unknown, key: string) => string = oneLine): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}: ${format(value, key)}`);
}

function indented(open: string, items: string[], close: string): string {
  return `${open}\n${items.join(',\n').replace(/^/gm, '  ')}\n${close}`;
}

/** The text of a layout file: JSON with one line for each member of the layout and of its blocks, and for each item of its other lists. */
export function formatLayout(layout: Layout): string {
  const members = membersOf({ ...layout, format: formatOf(layout) }, (value, key) => {
    if (!Array.isArray(value) || value.length === 0) return oneLine(value);
    const items =
      key === 'blocks'
        ? layout.blocks.map((block) => indented('{', membersOf(block), '}'))
        : value.map(oneLine);
    return indented('[', items, ']');
  });
  return `${indented('{', members, '}')}\n`;
}
