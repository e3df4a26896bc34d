import type { Point, Rect } from './geometry.js';
import { createLabels, type Mask } from './image.js';
import { withKernels } from './kernels.js';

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

/** The kernel describes this many components a call, in this many doubles each. */
const [BATCH, FIELDS] = [256, 7];

function componentAt(table: Float64Array, at: number, label: number): Component {
  const area = table[at + 4];
  return {
    label,
    bounds: {
      x: table[at],
      y: table[at + 1],
      width: table[at + 2] - table[at],
      height: table[at + 3] - table[at + 1],
    },
    area,
    centroid: { x: table[at + 5] / area, y: table[at + 6] / area },
  };
}

/** Finds the connected pieces of ink, which is every pixel of at least `least`. */
export function findComponents(mask: Mask, connectivity: 4 | 8 = 8, least = 1): Components {
  const { width, height, data } = mask;
  return withKernels((work) => {
    const ink = work.put(data);
    const found = work.reserve(4 * data.length);
    const stack = work.reserve(4 * data.length);
    const out = work.reserve(8 * FIELDS * BATCH);
    const table = work.view(Float64Array, out, FIELDS * BATCH);
    const reach = connectivity === 8 ? 1 : 0;
    const components: Component[] = [];
    work.run.clearLabels({ ink, length: data.length, least, labels: found });
    for (let count = BATCH; count === BATCH;) {
      const row = components.at(-1)?.bounds.y ?? 0;
      count = work.run.labelComponents({
        ink,
        width,
        height,
        reach,
        firstRow: row,
        known: components.length,
        most: BATCH,
        labels: found,
        stack,
        out,
      });
      for (let i = 0; i < count; i++) components.push(componentAt(table, FIELDS * i, components.length + 1));
    }
    const labels = createLabels(mask);
    labels.set(work.view(Int32Array, found, data.length));
    return { labels, components };
  });
}
