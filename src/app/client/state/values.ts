/** Between a question's or a field's value and its boxes. */
import { choicesOf, labelsGiving } from '../../../base/spelling.js';
import type { Change } from '../../../exam/change.js';
import type { Part, SheetView } from '../../protocol.js';
import { decide } from './corrections.js';

export const spoken = (value: string) => value || 'blank';

/** Whether a choice adds to the others without Shift, for those who have only a mouse or a finger. */
export const marking = { adds: false };

/** A field takes `only-one` label. A question usually takes `one`, but can be given more. */
export type Marks = 'only-one' | 'one' | 'several';

export const marksOf = ({ target, takesSeveral }: Part): Marks =>
  target.kind === 'field' ? 'only-one' : takesSeveral ? 'several' : 'one';

/** The value after a label is chosen. Choosing the only label that it has leaves it blank. */
export function withChoice(
  value: string,
  label: string,
  labels: string[],
  marks: Marks,
  withShift: boolean,
): string {
  const adds = marks === 'several' || (marks === 'one' && (withShift || marking.adds));
  if (!adds) return value === label ? '' : label;
  const chosen = choicesOf(value, labels) ?? [];
  return labels.filter((other) => chosen.includes(other) !== (other === label)).join('');
}

/** The labels that a value chooses in each group. */
export function chosenBy(part: Part, value: string): string[][] {
  if (part.labels.length > 0) return [choicesOf(value, part.labels) ?? []];
  return labelsGiving(value, part.groups)?.map((label) => [label]) ?? [];
}

export interface BoxClick {
  group: number;
  label: string;
  withShift: boolean;
}

/** The value after a click on a box, or null where it has to be typed. */
export function clicked(part: Part, value: string, { group, label, withShift }: BoxClick): string | null {
  if (part.labels.length > 0) return withChoice(value, label, part.labels, marksOf(part), withShift);
  return labelsGiving(value, part.groups)?.with(group, label).join('') ?? null;
}

export function savePart(sheet: SheetView, part: Part, value: string): void {
  decide(
    { ...part.target, sheet: sheet.id, value },
    `${sheet.owner}, ${part.title} = ${spoken(value)}`,
    sheet,
  );
}

/** A sheet of several pages goes with all of them. */
export function takeOut({
  id,
  name,
  pages,
  lastCorrection,
}: { id: string; name: string } & Partial<Pick<SheetView, 'pages' | 'lastCorrection'>>): void {
  const changes = (pages ?? [{ id }]).map((page): Change => ({
    kind: 'removed',
    sheet: page.id,
    value: true,
  }));
  decide(changes, `${name} is taken out`, { lastCorrection });
}
