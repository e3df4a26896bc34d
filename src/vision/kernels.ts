/** The compiled inner loops (their source is `kernels/`), and the memory that they work in. */
import { readFileSync } from 'node:fs';
import { packagePath } from '../io/package-files.js';
import { createFloats, createImage, type GreyImage } from './image.js';

type KernelName =
  | 'addedInk'
  | 'autocorrelate'
  | 'average'
  | 'bestPair'
  | 'cannyFollow'
  | 'cannyList'
  | 'cannyRidges'
  | 'clearLabels'
  | 'correlate'
  | 'countInkWords'
  | 'countBelowMean'
  | 'countLevels'
  | 'darkOffsets'
  | 'divideByPaper'
  | 'finderRuns'
  | 'flatPatch'
  | 'gaussianBlur'
  | 'glyphFeatures'
  | 'gramMatrix'
  | 'harrisPeaks'
  | 'harrisResponse'
  | 'houghPeaks'
  | 'houghVote'
  | 'labelComponents'
  | 'levelOfRank'
  | 'listVoters'
  | 'localAffine'
  | 'mapBytes'
  | 'nearestTemplate'
  | 'projectFeatures'
  | 'reduce'
  | 'sobel'
  | 'subtractBytes'
  | 'sumEdges'
  | 'sumResampled'
  | 'surveyInk'
  | 'voteAlong'
  | 'warp'
  | 'weighInputs'
  | 'weightedSums'
  | 'windowExtreme';

/** Their arguments are numbers and addresses, as their sources say. */
type Kernels = Record<KernelName, (...parameters: number[]) => number>;

type NumberArray = Uint8Array | Uint8ClampedArray | Int16Array | Uint16Array | Int32Array | Float32Array;

const PAGE_BYTES = 1 << 16;
/** Memory grows by this many pages more than is needed, since each growth makes Node collect its garbage. */
const SPARE_PAGES = 192;
/** Kernels work in whole vectors, and may overrun a buffer by this much. */
const SLACK_BYTES = 64;

/**
 * Memory is two stacked parts: the images of the page being read, which stay, and the buffers of one
 * call, which the next call overwrites.
 */
export class Workspace {
  readonly run: Kernels;
  private readonly memory: WebAssembly.Memory;
  private bytes: Uint8Array<ArrayBuffer>;
  private floats: Float32Array;
  private ints: Int32Array;
  private held = new WeakMap<GreyImage, number>();
  /** The first page belongs to the kernels' own tables. */
  private heldEnd = PAGE_BYTES;
  private end = PAGE_BYTES;

  constructor() {
    const module = new WebAssembly.Module(readFileSync(packagePath('dist', 'kernels.wasm')));
    const { exports } = new WebAssembly.Instance(module);
    this.run = exports as unknown as Kernels;
    this.memory = exports.memory as WebAssembly.Memory;
    this.bytes = new Uint8Array(this.memory.buffer);
    this.floats = new Float32Array(this.memory.buffer);
    this.ints = new Int32Array(this.memory.buffer);
  }

  /** Begins a call: all buffers but the held images are free again. */
  begin(): this {
    this.end = this.heldEnd;
    return this;
  }

  /** The address of a new buffer. It is not cleared. */
  reserve(byteCount: number): number {
    const address = this.end;
    this.end += Math.ceil(byteCount / 16) * 16 + SLACK_BYTES;
    if (this.end > this.bytes.length) {
      this.memory.grow(Math.ceil((this.end - this.bytes.length) / PAGE_BYTES) + SPARE_PAGES);
      this.bytes = new Uint8Array(this.memory.buffer);
      this.floats = new Float32Array(this.memory.buffer);
      this.ints = new Int32Array(this.memory.buffer);
    }
    return address;
  }

  /** The address of a copy of `values`, followed by `spareBytes`. */
  put(values: NumberArray, spareBytes = 0): number {
    const address = this.reserve(values.byteLength + spareBytes);
    if (values instanceof Float32Array) this.floats.set(values, address >>> 2);
    else if (values instanceof Int32Array) this.ints.set(values, address >>> 2);
    else if (values.BYTES_PER_ELEMENT === 1) this.bytes.set(values, address);
    else this.view(Uint16Array, address, values.length).set(values);
    return address;
  }

  /** The address of `values` as 32-bit floats. */
  putFloats(values: readonly number[]): number {
    const address = this.reserve(4 * values.length);
    for (let i = 0; i < values.length; i++) this.floats[(address >>> 2) + i] = values[i];
    return address;
  }

  /** The address of an image to read from, followed by a spare row. It is copied in unless it is held. */
  source(image: GreyImage): number {
    return this.held.get(image) ?? this.put(image.data, image.width);
  }

  /** A look at a buffer, good until more is reserved. */
  view<T>(
    Type: new (buffer: ArrayBuffer, offset: number, length: number) => T,
    address: number,
    length: number,
  ): T {
    return new Type(this.bytes.buffer, address, length);
  }

  /** A copy of a buffer as an image. */
  image(address: number, width: number, height: number): GreyImage {
    const image = createImage(width, height);
    image.data.set(new Uint8Array(this.bytes.buffer, address, width * height));
    return image;
  }

  /** A copy of a buffer of floats. */
  copy(address: number, length: number): Float32Array {
    const floats = createFloats(length);
    floats.set(new Float32Array(this.bytes.buffer, address, length));
    return floats;
  }

  /** One float of a buffer. */
  float(address: number, index: number): number {
    return this.floats[(address >>> 2) + index];
  }

  /** Keeps an image that will not change, so that many small reads of it do not each copy it. */
  hold(image: GreyImage): void {
    if (this.held.has(image)) return;
    this.held.set(image, this.begin().source(image));
    this.heldEnd = this.end;
  }

  releaseAll(): void {
    this.held = new WeakMap();
    this.heldEnd = PAGE_BYTES;
  }
}

let shared: Workspace | undefined;

/** The workspace, ready for a call. */
export function kernels(): Workspace {
  return (shared ??= new Workspace()).begin();
}
