/** Hands the camera's frames to the worker, and the sheets that it takes to the server. */
import type { Layout } from '../../../layout/layout.js';
import { redraw } from '../state/resources.js';
import { FRAME_GAP_MS, type FrameReply, type FrameRequest, RECENT_FRAMES } from './messages.js';
import { send } from './sent-scans.js';

/** A sheet that has been taken is looked at less often, which spares a phone's battery. */
const REST_MS = 250;

/** One for the page's lifetime, since its worker remembers the sheets that have been taken. */
class LiveReader {
  /** What the worker made of the latest frames. */
  status?: FrameReply;
  private worker?: Worker;
  private isBusy = false;
  private isForced = false;
  private frames: ImageBitmap[] = [];
  private layout: { json: string; unsent?: Layout | null } = { json: 'null' };

  useLayout(layout: Layout | null): void {
    const json = JSON.stringify(layout);
    if (json !== this.layout.json) this.layout = { json, unsent: layout };
  }

  /** Reads the video until the returned function is called. */
  watch(video: HTMLVideoElement): () => void {
    let [isWatching, lastMs] = [true, -Infinity];
    const onFrame = async (nowMs: number) => {
      if (nowMs - lastMs >= FRAME_GAP_MS) {
        lastMs = nowMs;
        // This fails while a camera starts or turns, and the next frame will do.
        const frame = await createImageBitmap(video).catch(() => null);
        if (frame && isWatching) this.add(frame);
        else frame?.close();
      }
      if (isWatching) video.requestVideoFrameCallback((nowMs) => void onFrame(nowMs));
    };
    this.worker ??= this.startWorker();
    video.requestVideoFrameCallback((nowMs) => void onFrame(nowMs));
    return () => {
      isWatching = false;
      for (const frame of this.frames.splice(0)) frame.close();
      [this.status, this.isForced] = [undefined, false];
    };
  }

  takeAnyway(): void {
    this.isForced = true;
  }

  private startWorker(): Worker {
    const worker = new Worker('camera.worker.js', { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<FrameReply>) => this.receive(data));
    worker.addEventListener('error', () => {
      this.status = { state: 'failed', problem: 'The reader did not start. Reload the page.', outline: null };
      redraw();
    });
    return worker;
  }

  private add(frame: ImageBitmap): void {
    this.frames.push(frame);
    for (const stale of this.frames.splice(0, this.frames.length - RECENT_FRAMES)) stale.close();
    this.ask();
  }

  private ask(): void {
    if (this.isBusy || this.frames.length === 0) return;
    const request: FrameRequest = {
      frames: this.frames.splice(0),
      force: this.isForced,
      layout: this.layout.unsent,
    };
    [this.isBusy, this.isForced, this.layout.unsent] = [true, false, undefined];
    this.worker?.postMessage(request, request.frames);
  }

  private receive(reply: FrameReply): void {
    this.status = reply;
    if (reply.state === 'taken') send(reply.scan, reply.number);
    redraw();
    const resume = () => {
      this.isBusy = false;
      this.ask();
    };
    setTimeout(resume, reply.state === 'waiting' ? 0 : REST_MS);
  }
}

export const liveReader = new LiveReader();
