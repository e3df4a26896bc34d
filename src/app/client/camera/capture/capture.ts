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
import { explainRefusal, isStill, worthReading } from './frame-checks.js';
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

const isUsable = (examined: ExaminedFrame): examined is UsableFrame =>
  examined.sheet !== null && examined.problem === null;

/** The frame with the fewest doubts, and then the sharpest, among those that another confirms. */
function bestConfirmed(usable: UsableFrame[]): UsableFrame | undefined {
  return usable
    .filter((one) =>
      usable.some((other) => other !== one && confirms(other.sheet.reading, one.sheet.reading)),
    )
    .sort((a, b) => doubtsIn(a.sheet.reading) - doubtsIn(b.sheet.reading) || b.sharpness - a.sharpness)[0];
}

export class Capture {
  /** The newest first. */
  private recent: GreyImage[] = [];
  private readonly examined = new WeakMap<GreyImage, ExaminedFrame>();
  private readonly taken = new TakenSheets();

  /** `read` throws `SheetRefused` as `readPage` does. */
  constructor(private readonly read: (frame: GreyImage) => Promise<PageReading>) {}

  /** Takes in the frames since the last call, oldest first. There must be at least one. */
  async see(frames: GreyImage[]): Promise<CaptureStatus> {
    this.recent = [...frames.toReversed(), ...this.recent].slice(0, RECENT_FRAMES);
    const isSteady =
      this.recent.length === RECENT_FRAMES &&
      this.recent.slice(1).every((frame, at) => isStill(frame, this.recent[at]));
    const candidates = isSteady ? worthReading(this.recent) : 'moving';
    if (typeof candidates === 'string') return { state: 'waiting', hint: candidates, outline: null };
    const [sharpest, ...others] = candidates;
    if (others.length === 0) return { state: 'waiting', hint: 'moving', outline: null };
    const first = await this.examineOnce(sharpest);
    const { outline } = first;
    if (!isUsable(first)) return { state: 'waiting', hint: first.problem ?? 'unknown', outline };
    const held = this.taken.find(sharpest, first.sheet);
    if (held !== undefined) return { state: 'held', number: held, outline };
    const best = await this.bestOf(first, others);
    if (!best) return { state: 'waiting', hint: 'moving', outline };
    // One misread frame of a sheet that is held looks new. The frames that agree have the last word.
    const known = best === first ? undefined : this.taken.find(best.frame, best.sheet);
    if (known !== undefined) return { state: 'held', number: known, outline };
    return { state: 'taken', number: this.taken.add(best.frame, best.sheet), best, outline };
  }

  /** Takes the last of the frames, whatever is wrong with it, because a person says so. */
  async takeAnyway(frames: GreyImage[]): Promise<CaptureStatus> {
    const best = await this.examineOnce(frames[frames.length - 1]);
    return { state: 'taken', number: this.taken.add(best.frame, best.sheet), best, outline: best.outline };
  }

  /** Reads other frames until two agree. While there are doubts it reads on, as another frame may have fewer. */
  private async bestOf(first: UsableFrame, others: GreyImage[]): Promise<UsableFrame | undefined> {
    const examined: ExaminedFrame[] = [first];
    let best: UsableFrame | undefined;
    for (const frame of others) {
      examined.push(await this.examineOnce(frame));
      best = bestConfirmed(examined.filter(isUsable));
      if (best && doubtsIn(best.sheet.reading) === 0) break;
    }
    return best;
  }

  private async examineOnce(frame: GreyImage): Promise<ExaminedFrame> {
    const examined = this.examined.get(frame) ?? (await this.examine(frame));
    this.examined.set(frame, examined);
    return examined;
  }

  private async examine(frame: GreyImage): Promise<ExaminedFrame> {
    try {
      const sheet = await this.read(frame);
      const outline = cornersOf(pageRectOf(sheet.layout)).map((corner) =>
        project(sheet.placement.page, corner),
      );
      return { frame, outline, sheet, ...checkSheet(frame, sheet) };
    } catch (error) {
      if (!(error instanceof SheetRefused)) throw error;
      const { hint, outline } = explainRefusal(frame, error);
      return { frame, outline, sheet: null, problem: hint, sharpness: 0 };
    }
  }
}
