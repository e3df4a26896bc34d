/**
 * The compiled inner loops, and the memory that they work in.
 *
 * A kernel is a function that `NAME.as.ts` exports, in AssemblyScript, beside its wrapper `NAME.ts`. The build
 * writes a typed call for each, which takes its arguments by name.
 *
 * The one rule of memory: a buffer lives from `reserve` or `put` to the end of the `withKernels` scope that made
 * it, so whatever leaves the scope is a copy. Only constants stay, and images given to `holdImage`, until `releaseImages`.
 */
import { platform } from '../base/platform.js';
import { createFloats, createImage, type GreyImage } from './image.js';
import { type Address, bindKernels, type Kernels } from './kernel-calls.generated.js';

export type { Address };

type NumberArray = Uint8Array | Uint8ClampedArray | Int16Array | Uint16Array | Int32Array | Float32Array;

/** An image that is computed straight into the kernels' memory when it is wanted there, and is never copied. */
export interface ComputedImage {
  readonly width: number;
  readonly height: number;
  writeTo(work: Workspace, out: Address): void;
}

/** What a kernel can read from. */
export type SourceImage = GreyImage | ComputedImage;

const PAGE_BYTES = 1 << 16;
/** Memory grows by this many pages more than is needed, since each growth makes Node collect its garbage. */
const SPARE_PAGES = 192;
/** Kernels work in whole vectors, and may overrun a buffer by this much. */
const SLACK_BYTES = 64;

/** Memory is a stack: the constants lie at the bottom, then the held images, then each open scope's buffers. */
export class Workspace {
  readonly run: Kernels;
  private readonly memory: WebAssembly.Memory;
  private bytes: Uint8Array<ArrayBuffer>;
  private floats: Float32Array;
  private ints: Int32Array;
  private doubles: Float64Array;
  private held = new WeakMap<SourceImage, Address>();
  /** Null for one that is yet to be given its place. */
  private readonly constants = new Map<NumberArray, Address | null>();
  /** The first page belongs to the kernels' own tables. */
  private endOfConstants = PAGE_BYTES;
  private end = PAGE_BYTES;
  private openScopes = 0;

  constructor() {
    const module = new WebAssembly.Module(platform().kernels());
    const { exports } = new WebAssembly.Instance(module);
    this.run = bindKernels(exports);
    this.memory = exports.memory as WebAssembly.Memory;
    this.bytes = new Uint8Array(this.memory.buffer);
    this.floats = new Float32Array(this.memory.buffer);
    this.ints = new Int32Array(this.memory.buffer);
    this.doubles = new Float64Array(this.memory.buffer);
  }

  /** Runs `use`, and then gives back all that it reserved. */
  scope<T>(use: (work: Workspace) => T): T {
    const start = this.end;
    this.openScopes++;
    try {
      return use(this);
    } finally {
      this.openScopes--;
      this.end = start;
    }
  }

  /** The address of a new buffer. It is not cleared. */
  reserve(byteCount: number): Address {
    const address = this.end as Address;
    this.end += Math.ceil(byteCount / 16) * 16 + SLACK_BYTES;
    if (this.end > this.bytes.length) {
      this.memory.grow(Math.ceil((this.end - this.bytes.length) / PAGE_BYTES) + SPARE_PAGES);
      this.bytes = new Uint8Array(this.memory.buffer);
      this.floats = new Float32Array(this.memory.buffer);
      this.ints = new Int32Array(this.memory.buffer);
      this.doubles = new Float64Array(this.memory.buffer);
    }
    return address;
  }

  reserveZeros(byteCount: number): Address {
    const address = this.reserve(byteCount);
    this.bytes.fill(0, address, address + byteCount);
    return address;
  }

  /** The address of a copy of `values`, followed by `spareBytes`. */
  put(values: NumberArray, spareBytes = 0): Address {
    const address = this.reserve(values.byteLength + spareBytes);
    if (values instanceof Float32Array) this.floats.set(values, address >>> 2);
    else if (values instanceof Int32Array) this.ints.set(values, address >>> 2);
    else if (values.BYTES_PER_ELEMENT === 1) this.bytes.set(values, address);
    else this.view(Uint16Array, address, values.length).set(values);
    return address;
  }

  /** As `put`, for values that last as long as the program, such as a model's. From the next page on they are not copied. */
  constant(values: NumberArray): Address {
    if (!this.constants.has(values)) this.constants.set(values, null);
    return this.constants.get(values) ?? this.put(values);
  }

  /** The address of `values` as 32-bit floats. */
  putFloats(values: readonly number[]): Address {
    const address = this.reserve(4 * values.length);
    for (let i = 0; i < values.length; i++) this.floats[(address >>> 2) + i] = values[i];
    return address;
  }

  /** The address of `values` as 64-bit floats. */
  putDoubles(values: readonly number[]): Address {
    const address = this.reserve(8 * values.length);
    for (let i = 0; i < values.length; i++) this.doubles[(address >>> 3) + i] = values[i];
    return address;
  }

  /** The address of an image to read from, followed by a spare row. Unless it is held, it is brought in now. */
  source(image: SourceImage): Address {
    const held = this.held.get(image);
    if (held !== undefined) return held;
    if ('data' in image) return this.put(image.data, image.width);
    const out = this.reserve(image.width * (image.height + 1));
    const { end } = this;
    image.writeTo(this, out);
    this.end = end;
    return out;
  }

  /** A look at a buffer, good until more is reserved. */
  view<T>(
    Type: new (buffer: ArrayBuffer, offset: number, length: number) => T,
    address: Address,
    length: number,
  ): T {
    return new Type(this.bytes.buffer, address, length);
  }

  /** A copy of a buffer as an image. */
  image(address: Address, width: number, height: number): GreyImage {
    const image = createImage(width, height);
    image.data.set(new Uint8Array(this.bytes.buffer, address, width * height));
    return image;
  }

  /** A copy of a buffer of floats. */
  copy(address: Address, length: number): Float32Array {
    const floats = createFloats(length);
    floats.set(new Float32Array(this.bytes.buffer, address, length));
    return floats;
  }

  /** A copy of a short buffer of 64-bit floats. */
  copyDoubles(address: Address, length: number): number[] {
    const values = [];
    for (let at = address >>> 3, end = at + length; at < end; at++) values.push(this.doubles[at]);
    return values;
  }

  /** One 64-bit float of a buffer. */
  double(address: Address, index: number): number {
    return this.doubles[(address >>> 3) + index];
  }

  /** One float of a buffer. */
  float(address: Address, index: number): number {
    return this.floats[(address >>> 2) + index];
  }

  hold(image: SourceImage): void {
    if (this.held.has(image)) return;
    this.expectNoScope();
    this.held.set(image, this.source(image));
  }

  /** As `hold`, but the caller writes the image, to the address that is returned. */
  holdUnwritten(image: SourceImage): Address {
    this.expectNoScope();
    const address = this.reserve(image.width * (image.height + 1));
    this.held.set(image, address);
    return address;
  }

  releaseAll(): void {
    this.expectNoScope();
    this.held = new WeakMap();
    this.end = this.endOfConstants;
    for (const [values, address] of this.constants) this.constants.set(values, address ?? this.put(values));
    this.endOfConstants = this.end;
  }

  private expectNoScope(): void {
    if (this.openScopes > 0) throw new Error('Images are held and released outside withKernels.');
  }
}

let shared: Workspace | undefined;

/** Runs `use` with the kernels. Scopes may nest, and `use` must not be asynchronous. */
export function withKernels<T>(use: (work: Workspace) => T): T {
  return (shared ??= new Workspace()).scope(use);
}

/** Keeps an image that will not change in the kernels' memory, so that many small reads of it do not each copy it. */
export function holdImage(image: SourceImage): void {
  (shared ??= new Workspace()).hold(image);
}

/** Holds images that `write` makes together. It is given their addresses. */
export function holdTogether(
  images: SourceImage[],
  write: (work: Workspace, addresses: Address[]) => void,
): void {
  const work = (shared ??= new Workspace());
  const addresses = images.map((image) => work.holdUnwritten(image));
  work.scope(() => write(work, addresses));
}

export function computed(image: SourceImage): GreyImage {
  if ('data' in image) return image;
  return withKernels((work) => work.image(work.source(image), image.width, image.height));
}

export function releaseImages(): void {
  shared?.releaseAll();
}

/** The address `byteCount` bytes into a buffer. */
export function offsetBy(address: Address, byteCount: number): Address {
  return (address + byteCount) as Address;
}
