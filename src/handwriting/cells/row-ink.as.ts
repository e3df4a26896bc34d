/** Raises `out` to the darkness of `blots`: not at all up to `tint`, and fully from twice that on. */
export function addBlots(blots: usize, count: i32, tint: i32, out: usize): void {
  for (let i = 0; i < count; i += 16) {
    const blot = v128.load(blots + i);
    const beyond = i8x16.sub_sat_u(blot, i8x16.splat(i8(tint)));
    const counted = i8x16.min_u(blot, i8x16.add_sat_u(beyond, beyond));
    v128.store(out + i, i8x16.max_u(v128.load(out + i), counted));
  }
}
