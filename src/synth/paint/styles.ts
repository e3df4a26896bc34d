export const STYLES = ['pen', 'pencil', 'scribble', 'cross', 'tick'] as const;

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
