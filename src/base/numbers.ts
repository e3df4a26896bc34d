export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** NaN for no values. */
export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Orders the values just enough that the one at `rank` is in its sorted place, with no larger one before it (Hoare, 1961). */
function select(values: Float64Array, count: number, rank: number): void {
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = values[(low + high) >> 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else return;
  }
}

/** Most lists fit in here, since a new buffer costs more than the selection. */
const shortList = new Float64Array(4096);

/** The value below which `share` of the values lie, interpolated. NaN for no values. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const count = values.length;
  if (count === 0) return NaN;
  const list = count > shortList.length ? new Float64Array(count) : shortList;
  list.set(values);
  const place = share * (count - 1);
  const rank = Math.floor(place);
  select(list, count, rank);
  let above = list[Math.ceil(place)];
  for (let at = rank + 2; at < count; at++) if (list[at] < above) above = list[at];
  return list[rank] + (above - list[rank]) * (place - rank);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export function roundTo(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals;
}

/** 0, 1, … up to but not including `count`. */
export function range(count: number): number[] {
  const indices = [];
  for (let index = 0; index + 1 <= count; index++) indices.push(index);
  return indices;
}

/** The least of the values that has `share` of the weight at or below it. */
export function weightedQuantile(values: number[], weights: number[], share: number): number {
  const wanted = share * sum(weights);
  // The answer is above `low` and at most `high`. Each value between them that is tried narrows that range.
  let low = -Infinity;
  let high = Infinity;
  for (let tried = 0; tried < values.length; tried++) {
    const value = values[tried];
    if (!(value > low && value < high)) continue;
    let passed = 0;
    for (let at = 0; at < values.length; at++) if (values[at] <= value) passed += weights[at];
    if (passed >= wanted) high = value;
    else low = value;
  }
  return high === Infinity ? low : high;
}

export function secondLowest(a: number, b: number, c: number, d: number): number {
  return Math.min(Math.max(Math.min(a, b), Math.min(c, d)), Math.max(a, b), Math.max(c, d));
}
