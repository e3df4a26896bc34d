/** The build makes this module from the parts of MathJax that booklets use: see build-math.ts. */
declare module 'math-parts' {
  /** The names of the TeX packages. */
  export const PACKAGES: string[];
  /** Loads a part of the font, by the name of its file. */
  export const FONT_RANGES: Partial<Record<string, () => Promise<unknown>>>;
}
