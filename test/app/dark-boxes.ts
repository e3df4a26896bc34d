import sharp from 'sharp';

/** The labels of the boxes whose middles are inked, in a picture that shows `view`. */
export async function darkBoxes(jpeg, view, boxes) {
  const { data, info } = await sharp(jpeg)
    .toColourspace('b-w')
    .blur(12)
    .raw()
    .toBuffer({ resolveWithObject: true });
  const scale = info.width / view.width;
  const dark = boxes.filter(({ rect: { x, y, width, height } }) => {
    const [column, row] = [x + width / 2 - view.x, y + height / 2 - view.y].map((length) =>
      Math.round(length * scale),
    );
    return data[row * info.width + column] < 110;
  });
  return dark.map(({ label }) => label);
}
