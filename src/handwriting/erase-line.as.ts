import { addProduct } from '../vision/lanes.as';

/** Lists each pixel of at least `level` as three floats: x and y from the centre, and a vote that grows a little with its level. */
export function listVoters(ink: usize, width: i32, height: i32, level: f64, voters: usize): i32 {
  let count = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const darkness = load<u8>(ink + y * width + x);
      if (<f64>darkness < level) continue;
      const at = voters + 12 * count++;
      store<f32>(at, <f32>x + 0.5 - <f32>width / 2);
      store<f32>(at, <f32>y + 0.5 - <f32>height / 2, 4);
      store<f32>(at, 1 + <f32>darkness / 2048, 8);
    }
  }
  return count;
}

function addVote(at: usize, vote: f32): void {
  store<f32>(at, load<f32>(at) + vote);
}

/**
 * For each of `angles` normals (a multiple of 4), sums the votes into a row of `bins` floats, by their place along it plus
 * `middle`. `fullest` gets each row's fullest bin.
 */
export function voteAlong(
  voters: usize,
  count: i32,
  cosines: usize,
  sines: usize,
  angles: i32,
  middle: f32,
  votes: usize,
  bins: i32,
  fullest: usize,
): void {
  memory.fill(votes, 0, 4 * bins * angles);
  for (let angle = 0; angle < angles; angle += 4) {
    const cos = v128.load(cosines + 4 * angle);
    const sin = v128.load(sines + 4 * angle);
    const rows = i32x4.add(
      i32x4.splat(<i32>votes + 4 * bins * angle),
      i32x4.mul(i32x4.splat(4 * bins), i32x4(0, 1, 2, 3)),
    );
    for (let at = voters, end = voters + 12 * count; at < end; at += 12) {
      const along = addProduct(f32x4.mul(v128.load32_splat(at), cos), v128.load32_splat(at, 4), sin);
      const places = i32x4.add(
        rows,
        i32x4.shl(i32x4.trunc_sat_f32x4_s(f32x4.add(along, f32x4.splat(middle))), 2),
      );
      const vote = load<f32>(at, 8);
      addVote(i32x4.extract_lane(places, 0), vote);
      addVote(i32x4.extract_lane(places, 1), vote);
      addVote(i32x4.extract_lane(places, 2), vote);
      addVote(i32x4.extract_lane(places, 3), vote);
    }
  }
  for (let angle = 0; angle < angles; angle++) {
    // Floats that are not negative are in the same order as their bits.
    let most = 0;
    for (let at = votes + 4 * bins * angle, end = at + 4 * bins; at < end; at += 4)
      most = max(most, load<i32>(at));
    store<i32>(fullest + 4 * angle, most);
  }
}
