/**
 * Decides, frame by frame, when to take a sheet. It looks only at the last few frames, which the page gathers at its
 * own pace while this reads, so a slow phone takes the same sheets as a fast computer. No clock is consulted.
 */
import { SheetRefused } from '../../../../base/errors.js';
import { pageRectOf } from '../../../../read/locate/grid.js';
import type { PageReading } from '../../../../read/read-page.js';
import { cornersOf, type Point } from '../../../../vision/geometry.js';
import { project } from '../../../../vision/homography.js';
import type { GreyImage } from '../../../../vision/image.js';
import { RECENT_FRAMES } from '../messages.js';
import { confirms, doubtsIn } from './agreement.js';
import { explainRefusal, isStill, whyNotWorthReading } from './frame-checks.js';
import type { Hint } from './hints.js';
import { checkSheet } from './sheet-checks.js';
import { TakenSheets } from './taken-sheets.js';

/** What one frame shows. */
export interface ExaminedFrame {
  frame: GreyImage;
  /** The sheet's corners in the frame's pixels, where a sheet is seen. */
  outline: Point[] | null;
  sheet: PageReading | null;
  problem: Hint | null;
  sharpness: number;
}

type UsableFrame = ExaminedFrame & { sheet: PageReading };

export type CaptureStatus = Pick<ExaminedFrame, 'outline'> &
  (
    | { state: 'waiting'; hint: Hint }
    /** The sheet in view is the one that was taken with this number. */
    | { state: 'held'; number: number }
    | { state: 'taken'; number: number; best: ExaminedFrame }
  );

const isUsable = (look: ExaminedFrame): look is UsableFrame => look.sheet !== null && look.problem === null;

/** The look with the fewest doubts, and then the sharpest, among those that another confirms. */
function bestConfirmed(looks: UsableFrame[]): UsableFrame | undefined {
  return looks
    .filter((look) =>
      looks.some((other) => other !== look && confirms(other.sheet.reading, look.sheet.reading)),
    )
    .sort((a, b) => doubtsIn(a.sheet.reading) - doubtsIn(b.sheet.reading) || b.sharpness - a.sharpness)[0];
}

export class Capture {
  /** The newest first. */
  private recent: GreyImage[] = [];
  private readonly looks = new WeakMap<GreyImage, ExaminedFrame>();
  private readonly taken = new TakenSheets();

  /** `read` throws `SheetRefused` as `readPage` does. */
  constructor(private readonly read: (frame: GreyImage) => Promise<PageReading>) {}

  /** Takes in the frames since the last call, oldest first. There must be at least one. */
  async see(frames: GreyImage[]): Promise<CaptureStatus> {
    this.recent = [...frames.toReversed(), ...this.recent].slice(0, RECENT_FRAMES);
    const [newest, ...earlier] = this.recent;
    if (this.recent.length < RECENT_FRAMES || earlier.some((frame, at) => !isStill(frame, this.recent[at])))
      return { state: 'waiting', hint: 'moving', outline: null };
    const look = await this.lookAt(newest);
    const { outline } = look;
    if (!isUsable(look)) return { state: 'waiting', hint: look.problem ?? 'unknown', outline };
    const held = this.taken.find(newest, look.sheet);
    if (held !== undefined) return { state: 'held', number: held, outline };
    const best = await this.bestOf(look, earlier);
    if (!best) return { state: 'waiting', hint: 'moving', outline };
    // One misread frame of a sheet that is held looks new. The frames that agree have the last word.
    const known = best === look ? undefined : this.taken.find(best.frame, best.sheet);
    if (known !== undefined) return { state: 'held', number: known, outline };
    return { state: 'taken', number: this.taken.add(best.frame, best.sheet), best, outline };
  }

  /** Takes the last of the frames, whatever is wrong with it, because a person says so. */
  async takeAnyway(frames: GreyImage[]): Promise<CaptureStatus> {
    const best = await this.lookAt(frames[frames.length - 1]);
    return { state: 'taken', number: this.taken.add(best.frame, best.sheet), best, outline: best.outline };
  }

  /** Reads earlier frames until two agree. While there are doubts it reads on, as another frame may have fewer. */
  private async bestOf(newest: UsableFrame, earlier: GreyImage[]): Promise<UsableFrame | undefined> {
    const looks: ExaminedFrame[] = [newest];
    let best: UsableFrame | undefined;
    for (const frame of earlier) {
      looks.push(await this.lookAt(frame));
      best = bestConfirmed(looks.filter(isUsable));
      if (best && doubtsIn(best.sheet.reading) === 0) break;
    }
    return best;
  }

  private async lookAt(frame: GreyImage): Promise<ExaminedFrame> {
    const look = this.looks.get(frame) ?? (await this.examine(frame));
    this.looks.set(frame, look);
    return look;
  }

  private async examine(frame: GreyImage): Promise<ExaminedFrame> {
    const unread = { frame, outline: null, sheet: null, sharpness: 0 };
    const problem = whyNotWorthReading(frame);
    if (problem) return { ...unread, problem };
    try {
      const sheet = await this.read(frame);
      const outline = cornersOf(pageRectOf(sheet.layout)).map((corner) =>
        project(sheet.placement.page, corner),
      );
      return { frame, outline, sheet, ...checkSheet(frame, sheet) };
    } catch (error) {
      if (!(error instanceof SheetRefused)) throw error;
      const { hint, outline } = explainRefusal(frame, error);
      return { ...unread, outline, problem: hint };
    }
  }
}
