/** The ways in which most students mark a box. */
export const COMMON_STYLES = ['pen', 'pencil', 'scribble', 'cross', 'tick'] as const;

export const RARE_STYLES = [
  'slash',
  'small-cross',
  'ring',
  'dot',
  'half',
  'underline',
  'highlighter',
] as const;

/** The box model is never trained on these, so they show how it fares with marks that nobody foresaw. */
export const HELD_OUT_STYLES = [
  'star',
  'plus',
  'triangle',
  'wave',
  'letter',
  'frame',
  'hash',
  'heart',
] as const;

export const STYLES = [...COMMON_STYLES, ...RARE_STYLES, ...HELD_OUT_STYLES] as const;

/** How a student marks a box. */
export type MarkStyle = (typeof STYLES)[number];

const SPELLINGS = new Map<string, MarkStyle>([
  ...STYLES.map((style) => [style, style] as const),
  ['solid', 'pen'],
  ['solid-pen', 'pen'],
  ['light', 'pencil'],
  ['light-pencil', 'pencil'],
]);

/** The style that a typed name stands for, if any. */
export function styleNamed(name: string): MarkStyle | undefined {
  return SPELLINGS.get(
    name
      .trim()
      .toLowerCase()
      .replace(/[\s_]+/g, '-'),
  );
}
