import type { Layout } from '../layout.js';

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

/** The text of a layout file: JSON with one line for each member of the layout and of its blocks. */
export function formatLayout(layout: Layout): string {
  const blocks = layout.blocks.map((block) => indented('{', membersOf(block), '}'));
  const members = membersOf(layout, (value, key) =>
    key === 'blocks' ? indented('[', blocks, ']') : oneLine(value),
  );
  return `${indented('{', members, '}')}\n`;
}
