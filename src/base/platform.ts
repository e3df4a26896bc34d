/**
 * What the core needs from the program that it runs in. The core opens no file and no connection itself, so
 * Node and a browser each hand in their own `Platform` before anything is read.
 */
export interface Platform {
  /** The compiled kernels: the content of `dist/kernels.wasm`. */
  kernels(): Uint8Array<ArrayBuffer>;
  /** The text of a file of `models/`, such as `digits/merge.json`. */
  model(path: string): string;
  /** The WebAssembly of zxing's decoder or encoder, which zxing would otherwise download. */
  zxing(part: 'reader' | 'writer'): Promise<ArrayBuffer>;
  /** Compresses to the zlib format. */
  deflate(bytes: Uint8Array): Uint8Array;
  /** Undoes `deflate`. It may throw if the result would be longer than `mostBytes`. */
  inflate(bytes: Uint8Array, mostBytes: number): Uint8Array;
}

let current: Platform | undefined;

export function usePlatform(given: Platform): void {
  current = given;
}

export function platform(): Platform {
  if (!current) throw new Error('No platform was handed in: call usePlatform first.');
  return current;
}

/** Parses a JSON file of `models/`. These ship with the package, and tests check their shape. */
export function readModel(...parts: string[]): unknown {
  return JSON.parse(platform().model(parts.join('/')));
}
