/** Puts `value` in its place among the `count` sorted 32-bit numbers of `list`. */
function insert(list: usize, count: i32, value: i32): void {
  let at = list + 4 * count;
  for (; at > list && load<i32>(at - 4) > value; at -= 4) store<i32>(at, load<i32>(at - 4));
  store<i32>(at, value);
}

/**
 * For each column of `count` pictures that lie one below the other, writes the median of its sums as a float.
 * `scratch` holds 4 bytes a picture.
 */
export function medianColumnSums(
  pictures: usize,
  count: i32,
  width: i32,
  height: i32,
  out: usize,
  scratch: usize,
): void {
  for (let x = 0; x < width; x++) {
    for (let picture = 0, at = pictures + x; picture < count; picture++) {
      let total = 0;
      for (let y = 0; y < height; y++, at += width) total += load<u8>(at);
      insert(scratch, picture, total);
    }
    const middles = load<i32>(scratch + 4 * ((count - 1) >> 1)) + load<i32>(scratch + 4 * (count >> 1));
    store<f32>(out + 4 * x, <f32>middles / 2);
  }
}
