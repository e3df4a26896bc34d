/** Reads the camera's frames away from the page, which would stutter. */
import '../../../browser/browser-platform.js';
import { toGrey } from '../../../browser/pixels.js';
import type { GreyImage } from '../../../vision/image.js';
import { Capture } from './capture/capture.js';
import { frameReader } from './capture/frame-reader.js';
import type { FrameReply, FrameRequest } from './messages.js';
import { pixelsOf, scanOf } from './stored-scan.js';

let read = frameReader(null);
const capture = new Capture((frame) => read(frame));
/** Each frame in colour, for as long as `capture` may choose it. */
const originals = new WeakMap<GreyImage, ImageData>();

function greyOf(bitmap: ImageBitmap): GreyImage {
  const pixels = pixelsOf(bitmap);
  const frame = toGrey(pixels);
  originals.set(frame, pixels);
  return frame;
}

async function answer({ frames: bitmaps, force, layout }: FrameRequest): Promise<FrameReply> {
  if (layout !== undefined) read = frameReader(layout);
  const frames = bitmaps.map(greyOf);
  const status = await (force ? capture.takeAnyway(frames) : capture.see(frames));
  const { width, height } = frames[frames.length - 1];
  const outline = status.outline?.map(({ x, y }) => ({ x: x / width, y: y / height })) ?? null;
  if (status.state !== 'taken') return { ...status, outline };
  const scan = await scanOf(originals.get(status.best.frame) as ImageData, status.best, read);
  return { state: 'taken', number: status.number, scan, outline };
}

addEventListener('message', ({ data }: MessageEvent<FrameRequest>) => {
  void answer(data)
    .catch((error): FrameReply => ({ state: 'failed', problem: String(error), outline: null }))
    .then((reply) => postMessage(reply));
});
