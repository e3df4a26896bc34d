/** PDFium's C interface. The package's own classes hide where an image lies on its page. */
import { PDFiumModule } from '@hyzyla/pdfium';

/** Handles and pointers are numbers too. */
type CFunction = (...values: number[]) => number;

export type Pdfium = Record<`_${'FPDF' | 'FORM'}${string}`, CFunction> & {
  HEAPU8: Uint8Array;
  HEAPU32: Uint32Array;
  wasmExports: Record<'malloc' | 'free', CFunction> & { __indirect_function_table: WebAssembly.Table };
};

async function start(): Promise<Pdfium> {
  const pdfium = (await PDFiumModule({})) as unknown as Pdfium;
  pdfium._FPDF_InitLibrary();
  return pdfium;
}

let started: Promise<Pdfium> | undefined;

export const loadPdfium = (): Promise<Pdfium> => (started ??= start());

/** `(module (func (export "f") (import "m" "f") (param i32 i32 i32 i32) (result i32)))`, a section a line. */
const CALLBACK_MODULE = [
  '0061736d01000000', // The format and its version
  '01090160047f7f7f7f017f', // The function's type
  '020701016d01660000', // Its import
  '07050101660000', // Its export
].join('');

/**
 * Makes `read` callable from C, and returns the pointer to it. This build's table of functions cannot grow and has
 * one empty slot, so all files share one function.
 */
export function setBlockReader(pdfium: Pdfium, read: CFunction): number {
  const [table, slot] = [pdfium.wasmExports.__indirect_function_table, 0];
  if (table.get(slot) === null) {
    const module = new WebAssembly.Module(Buffer.from(CALLBACK_MODULE, 'hex'));
    table.set(slot, new WebAssembly.Instance(module, { m: { f: read } }).exports.f);
  }
  return slot;
}

export function allocate(pdfium: Pdfium, length: number): number {
  const pointer = pdfium.wasmExports.malloc(length);
  if (pointer === 0) throw new Error('it needs more memory than there is');
  return pointer;
}

/** Calls `use` with a pointer to a copy of `bytes`. */
export function withBytes<T>(pdfium: Pdfium, bytes: Uint8Array, use: (pointer: number) => T): T {
  return withRoom(pdfium, bytes.length, (pointer) => {
    pdfium.HEAPU8.set(bytes, pointer);
    return use(pointer);
  });
}

function withRoom<T>(pdfium: Pdfium, length: number, use: (pointer: number) => T): T {
  const pointer = allocate(pdfium, length);
  try {
    pdfium.HEAPU8.fill(0, pointer, pointer + length);
    return use(pointer);
  } finally {
    pdfium.wasmExports.free(pointer);
  }
}

/** A copy of the `length` bytes that `fill` writes at the pointer that it is given. */
export function bytesFrom(pdfium: Pdfium, length: number, fill: (pointer: number) => void): Buffer {
  return withRoom(pdfium, length, (pointer) => {
    fill(pointer);
    return Buffer.from(pdfium.HEAPU8.slice(pointer, pointer + length).buffer);
  });
}

/** The result of a function that returns its length when it is given no room. */
export function sizedBytesFrom(pdfium: Pdfium, get: (pointer: number, length: number) => number): Buffer {
  const length = get(0, 0);
  return length === 0 ? Buffer.alloc(0) : bytesFrom(pdfium, length, (pointer) => get(pointer, length));
}
