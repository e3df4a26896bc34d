import type { BoxShape } from '../../../../layout/layout.js';
import { SelectField } from '../../parts/fields.js';
import { LengthInput, Tick } from '../inputs.js';
import { sizeBounds } from './rect-inputs.js';

const LOOKS = {
  round: 'A circle or an oval',
  square: 'A square or a rectangle',
  brackets: 'Brackets, as in [A]',
  cell: 'A cell of a table',
  none: 'A letter with no outline',
};

export function ShapeInputs(props: {
  name: string;
  box: BoxShape;
  onChange(change: Partial<BoxShape>): void;
}) {
  const { name, box, onChange } = props;
  const setLook = (look: keyof typeof LOOKS) =>
    onChange(
      look === 'round' || look === 'square'
        ? { shape: look, outline: undefined }
        : { shape: 'square', outline: look },
    );
  return (
    <>
      <SelectField
        label={`${name} is printed as`}
        value={box.outline ?? box.shape}
        options={LOOKS}
        onChange={setLook}
      />
      <LengthInput
        label={`${name} width`}
        value={box.width}
        {...sizeBounds()}
        onChange={(width) => onChange({ width })}
      />
      <LengthInput
        label={`${name} height`}
        value={box.height}
        {...sizeBounds()}
        onChange={(height) => onChange({ height })}
      />
      <Tick
        label={`${name} nearly touches its neighbours or a rule`}
        value={box.hemmed ?? false}
        onChange={(hemmed) => onChange({ hemmed: hemmed || undefined })}
      />
    </>
  );
}
