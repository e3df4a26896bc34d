import { loadBytesAsFloats, storeAsBytes } from '../../vision/lanes.as';

/** The share of the light that a patch has lost against the empty box's picture, times `seen`. All are `length` bytes. */
export function addedInk(patch: usize, picture: usize, seen: usize, length: i32, out: usize): void {
  for (let i = 0; i < length; i += 4) {
    const light = loadBytesAsFloats(picture + i);
    const lost = f32x4.mul(loadBytesAsFloats(seen + i), f32x4.sub(light, loadBytesAsFloats(patch + i)));
    // Where the patch is the lighter, the negative is held to 0.
    storeAsBytes(out + i, i32x4.trunc_sat_f32x4_s(f32x4.div(lost, light)));
  }
}

function add(at: usize, amount: f32): void {
  store<f32>(at, load<f32>(at) + amount);
}

/**
 * Goes through the `count` pixels whose indices are in `inside`, where the added ink is `ink` / (`seen` + 1). `out` gets,
 * as floats, the weight at each of `levels` of it, then the ink of each of eight sectors, then the weight of each.
 */
export function surveyInk(
  ink: usize,
  seen: usize,
  weights: usize,
  sectors: usize,
  inside: usize,
  count: i32,
  levels: i32,
  out: usize,
): void {
  memory.fill(out, 0, 4 * (levels + 16));
  for (let i = 0; i < count; i++) {
    const at = load<i32>(inside + 4 * i);
    const added = <f32>load<u8>(ink + at) / (<f32>load<u8>(seen + at) + 1);
    const weight = load<f32>(weights + 4 * at);
    const sector = out + 4 * (levels + <i32>load<u8>(sectors + at));
    add(out + 4 * min(levels - 1, <i32>(<f32>levels * added)), weight);
    add(sector, weight * added);
    add(sector + 32, weight);
  }
}
