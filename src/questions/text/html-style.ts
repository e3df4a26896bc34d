/** What the tags and attributes of HTML say about how their content looks. */
import type { Element } from './markup.js';
import type { Alignment, Style } from './rich-text.js';

const TAG_STYLES: [tags: RegExp, Style][] = [
  [/^(b|strong|th|dt|h[1-6])$/, { bold: true }],
  [/^(i|em|cite|var|dfn|caption|figcaption)$/, { italic: true }],
  [/^(code|tt|kbd|samp|pre)$/, { code: true }],
  [/^(u|ins|mark)$/, { underline: true }],
  [/^(s|strike|del)$/, { strike: true }],
  [/^sub$/, { script: 'sub' }],
  [/^sup$/, { script: 'super' }],
];

const CSS_STYLES: [declaration: RegExp, Style][] = [
  [/font-weight:\s*(bold|[6-9]00)/i, { bold: true }],
  [/font-style:\s*italic/i, { italic: true }],
  [/font-family:[^;]{0,80}(courier|consolas|monospace)/i, { code: true }],
  [/text-decoration[-\w]*:\s*underline/i, { underline: true }],
  [/text-decoration[-\w]*:\s*line-through/i, { strike: true }],
  [/vertical-align:\s*sub/i, { script: 'sub' }],
  [/vertical-align:\s*super/i, { script: 'super' }],
];

const PT_PER_UNIT: Record<string, number> = {
  px: 0.75,
  pt: 1,
  in: 72,
  cm: 28.35,
  mm: 2.835,
  em: 10,
  '%': 4.5,
};

export function styleOf({ name, attributes }: Element, outer: Style): Style {
  const own = [
    ...TAG_STYLES.filter(([tags]) => tags.test(name)),
    ...CSS_STYLES.filter(([declaration]) => declaration.test(attributes.style ?? '')),
  ];
  return own.reduce((style, [, added]) => ({ ...style, ...added }), outer);
}

export function alignmentOf({ name, attributes }: Element): Alignment | undefined {
  const given = /text-align:\s*(\w+)/i.exec(attributes.style ?? '')?.[1] ?? attributes.align;
  if (name === 'center' || given === 'center') return 'centre';
  return name !== 'table' && (given === 'right' || given === 'left') ? given : undefined;
}

/** What a browser would not show, which may well be a note that gives the answer away. */
export function isHidden({ name, attributes }: Element): boolean {
  return (
    /^(script|style|head|title|template)$/.test(name) ||
    attributes.hidden !== undefined ||
    /display:\s*none|visibility:\s*hidden/i.test(attributes.style ?? '') ||
    /\b(hidden-readable|screenreader-only|sr-only|accesshide|MathJax_Preview)\b/.test(attributes.class ?? '')
  );
}

export function lengthPt({ attributes }: Element, side: 'width' | 'height'): number | undefined {
  const css = new RegExp(`(?:^|[;\\s])${side}:\\s*([^;]+)`).exec(attributes.style ?? '')?.[1];
  const [, amount, unit = 'px'] =
    /^([\d.]+)\s*(px|pt|in|cm|mm|em|%)?$/.exec((css ?? attributes[side] ?? '').trim()) ?? [];
  return side === 'height' && unit === '%' ? undefined : Number(amount) * PT_PER_UNIT[unit] || undefined;
}

function roman(number: number): string {
  const units = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];
  return number < 40 ? 'x'.repeat(number / 10) + units[number % 10] : String(number);
}

/** Numbers and letters go in brackets, so that nobody takes them for those of a question or a choice. */
export function listMarker({ name, attributes }: Element, index: number): string {
  if (name !== 'ol') return '•';
  const number = Math.max(0, Number.parseInt(attributes.start ?? '1', 10) || 0) + index;
  const type = /(lower|upper)-(alpha|latin|roman)/.exec(attributes.style ?? '')?.[0] ?? attributes.type ?? '';
  const letter = 'abcdefghijklmnopqrstuvwxyz'[number - 1] ?? number;
  const marker = /^i$|roman/i.test(type) ? roman(number) : /^a$|alpha|latin/i.test(type) ? letter : number;
  return /^[AI]$|upper/.test(type) ? `(${marker})`.toUpperCase() : `(${marker})`;
}
