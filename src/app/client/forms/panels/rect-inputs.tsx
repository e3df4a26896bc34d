import type { Rect } from '../../../../vision/geometry.js';
import { LengthInput } from '../inputs.js';
import { work } from '../state/editor.js';

const SIDES = { x: 'left', y: 'top', width: 'width', height: 'height' };
/** Nothing on a form is less than this share of the page's long side. */
const SMALLEST_SHARE = 0.003;

/** The bounds of a width or a height on the open form. */
export function sizeBounds(): { min: number; max: number } {
  const { width, height } = work().settings.page;
  return { min: SMALLEST_SHARE * Math.max(width, height), max: Math.max(width, height) };
}

/** `name` tells the four fields from those of another rectangle in the same panel. */
export function RectInputs({
  rect,
  name = 'Its',
  onChange,
}: {
  rect: Rect;
  name?: string;
  onChange(rect: Rect): void;
}) {
  const { min, max } = sizeBounds();
  return (
    <>
      {(['x', 'y', 'width', 'height'] as const).map((side) => (
        <LengthInput
          label={`${name} ${SIDES[side]}`}
          value={rect[side]}
          min={side === 'x' || side === 'y' ? -max : min}
          max={max}
          onChange={(value) => onChange({ ...rect, [side]: value })}
        />
      ))}
    </>
  );
}
