/** Patches of a square box with a lopsided letter, computed and not scanned. */
import { BOX_SAMPLES, PATCH_SIDE } from '../../../src/read/fill/box-patch.js';

const line = (distance) => Math.exp(-((distance / 0.13) ** 2));

/** Shifts are in samples. `mark` gives the darkness of added ink, at x and y in half sides from the box's centre. */
export function printedBox({
  across = 0,
  down = 0,
  letterAcross = 0,
  darkness = 0.7,
  mark = undefined,
} = {}) {
  const data = Uint8Array.from({ length: PATCH_SIDE ** 2 }, (_, at) => {
    const places = [(at % PATCH_SIDE) - across, Math.floor(at / PATCH_SIDE) - down];
    const [x, y] = places.map((place) => (2 * place + 1 - PATCH_SIDE) / BOX_SAMPLES);
    const u = x - (2 * letterAcross) / BOX_SAMPLES;
    const stem = line(Math.hypot(u + 0.25, Math.max(0, Math.abs(y) - 0.4)));
    const foot = line(Math.hypot(y - 0.4, Math.max(0, Math.abs(u) - 0.25)));
    const print = Math.max(line(Math.max(Math.abs(x), Math.abs(y)) - 1), stem, foot);
    return Math.round(255 * (1 - darkness * print) * (1 - (mark?.(x, y) ?? 0)));
  });
  return { width: PATCH_SIDE, height: PATCH_SIDE, data };
}
