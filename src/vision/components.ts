import type { Point, Rect } from './geometry.js';
import { createLabels, type Mask } from './image.js';

export interface Component {
  /** This component's value in `Components.labels`: its index plus one. */
  label: number;
  bounds: Rect;
  area: number;
  centroid: Point;
}

export interface Components {
  /** For each pixel its component's label, or 0 for paper. */
  labels: Int32Array;
  /** In the order of their first pixels. */
  components: Component[];
}

/** Finds the connected pieces of ink. It fills a run at a time from its own stack, so no shape is too deep. */
export function findComponents(mask: Mask, connectivity: 4 | 8 = 8): Components {
  const { data } = mask;
  const labels = createLabels(mask);
  const components: Component[] = [];
  const reach = connectivity === 8 ? 1 : 0;
  for (let start = 0; start < data.length; start++) {
    if (data[start] !== 0 && labels[start] === 0) {
      components.push(fill(mask, labels, start, components.length + 1, reach));
    }
  }
  return { labels, components };
}

function fill(mask: Mask, labels: Int32Array, start: number, label: number, reach: number): Component {
  const { width, height, data } = mask;
  const pending = [start];
  const top = Math.floor(start / width);
  let [left, right, bottom, area, sumX, sumY] = [width, 0, top, 0, 0, 0];
  for (let seed = pending.pop(); seed !== undefined; seed = pending.pop()) {
    if (labels[seed] !== 0) continue;
    const y = Math.floor(seed / width);
    const row = y * width;
    let from = seed - row;
    let to = from + 1;
    while (from > 0 && data[row + from - 1] !== 0) from--;
    while (to < width && data[row + to] !== 0) to++;
    for (let x = from; x < to; x++) labels[row + x] = label;
    area += to - from;
    sumX += ((to - from) * (from + to)) / 2;
    sumY += (to - from) * (y + 0.5);
    left = Math.min(left, from);
    right = Math.max(right, to);
    bottom = Math.max(bottom, y);
    for (let nextY = y - 1; nextY <= y + 1; nextY += 2) {
      if (nextY < 0 || nextY >= height) continue;
      const end = nextY * width + Math.min(width, to + reach);
      let inRun = false;
      for (let at = nextY * width + Math.max(0, from - reach); at < end; at++) {
        const open = data[at] !== 0 && labels[at] === 0;
        if (open && !inRun) pending.push(at);
        inRun = open;
      }
    }
  }
  const bounds = { x: left, y: top, width: right - left, height: bottom + 1 - top };
  return { label, bounds, area, centroid: { x: sumX / area, y: sumY / area } };
}
