/** PDFium's C interface. The package's own classes hide where an image lies on its page. */
import { PDFiumModule } from '@hyzyla/pdfium';

/** Handles and pointers are numbers too. */
type CFunction = (...values: number[]) => number;

export type Pdfium = Record<`_FPDF${string}`, CFunction> & {
  HEAPU8: Uint8Array;
  wasmExports: Record<'malloc' | 'free', CFunction>;
};

async function start(): Promise<Pdfium> {
  const pdfium = (await PDFiumModule({})) as unknown as Pdfium;
  pdfium._FPDF_InitLibrary();
  return pdfium;
}

let started: Promise<Pdfium> | undefined;

export const loadPdfium = (): Promise<Pdfium> => (started ??= start());

export function allocate(pdfium: Pdfium, length: number): number {
  const pointer = pdfium.wasmExports.malloc(length);
  if (pointer === 0) throw new Error('it needs more memory than there is');
  return pointer;
}

/** A copy of the `length` bytes that `fill` writes at the pointer that it is given. */
export function bytesFrom(pdfium: Pdfium, length: number, fill: (pointer: number) => void): Buffer {
  const pointer = allocate(pdfium, length);
  try {
    pdfium.HEAPU8.fill(0, pointer, pointer + length);
    fill(pointer);
    return Buffer.from(pdfium.HEAPU8.slice(pointer, pointer + length).buffer);
  } finally {
    pdfium.wasmExports.free(pointer);
  }
}

/** The result of a function that returns its length when it is given no room. */
export function sizedBytesFrom(pdfium: Pdfium, get: (pointer: number, length: number) => number): Buffer {
  const length = get(0, 0);
  return length === 0 ? Buffer.alloc(0) : bytesFrom(pdfium, length, (pointer) => get(pointer, length));
}
