/** What every QR code has in the same place (ISO/IEC 18004), whatever it says. Units are modules. */
import type { GreyImage, Mask } from '../../vision/image.js';

export const FINDER_MODULES = 7;
/** The sides of versions 1 to 15. A larger code is none of ours. */
export const [FEWEST_MODULES, MOST_MODULES, MODULES_STEP] = [21, 77, 4];
/** The row and the column in which dark and light alternate between the finders. */
const TIMING_LINE = 6;

/** Whether the point this far from a finder's centre is dark: a 3×3 core, a light ring, a dark ring. */
export function isFinderInk(x: number, y: number): boolean {
  const ring = Math.max(Math.abs(x), Math.abs(y));
  return ring < 1.5 || (ring > 2.5 && ring < 3.5);
}

function forEachTimingModule(side: number, visit: (index: number, dark: boolean) => void): void {
  for (let along = FINDER_MODULES + 1; along < side - FINDER_MODULES - 1; along++) {
    visit(TIMING_LINE * side + along, along % 2 === 0);
    visit(along * side + TIMING_LINE, along % 2 === 0);
  }
}

/** How much lighter the light timing modules are than the dark ones, in grey levels. */
export function timingContrast({ width, data }: GreyImage): number {
  const [totals, counts] = [
    [0, 0],
    [0, 0],
  ];
  forEachTimingModule(width, (index, dark) => {
    totals[+dark] += data[index];
    counts[+dark]++;
  });
  return totals[0] / counts[0] - totals[1] / counts[1];
}

/** Redraws the finders and the timing lines, which error correction does not cover. */
export function restorePatterns({ width: side, data }: Mask): void {
  const far = side - 4;
  for (const [centreX, centreY] of [
    [3, 3],
    [far, 3],
    [3, far],
  ]) {
    for (let y = Math.max(0, centreY - 4); y <= Math.min(side - 1, centreY + 4); y++) {
      for (let x = Math.max(0, centreX - 4); x <= Math.min(side - 1, centreX + 4); x++) {
        data[y * side + x] = +isFinderInk(x - centreX, y - centreY);
      }
    }
  }
  forEachTimingModule(side, (index, dark) => (data[index] = +dark));
}
