/** The build makes this module from the package's models and WebAssembly: see scripts/build-browser.ts. */
declare module 'packaged-files' {
  /** The text of each model, by its path within `models/`. */
  export const models: Record<string, string>;
  /** These two are in base64. */
  export const kernels: string;
  export const zxingReader: string;
}
