/**
 * Looks along the lines with this normal, through a square image, at whole offsets up to `widest` from its centre.
 * Bit `widest` + offset is set if that line is no lighter than `level` for `reach` pixels both ways.
 */
export function darkOffsets(
  image: usize,
  side: i32,
  normalX: f64,
  normalY: f64,
  widest: i32,
  reach: i32,
  level: f64,
): i32 {
  const centre = <f64>side / 2;
  let bits = 0;
  for (let offset = -widest; offset <= widest; offset++) {
    const middleX = centre + <f64>offset * normalX;
    const middleY = centre + <f64>offset * normalY;
    let along = -reach;
    for (; along <= reach; along++) {
      const at = <i32>(middleY + <f64>along * normalX) * side + <i32>(middleX - <f64>along * normalY);
      if (<f64>load<u8>(image + at) > level) break;
    }
    if (along > reach) bits |= 1 << (widest + offset);
  }
  return bits;
}
