/** Between a question's or a field's value and its boxes. */
import { choicesOf } from '../../../base/spelling.js';
import type { Part, SheetView } from '../../protocol.js';
import { correct } from './corrections.js';

export const spoken = (value: string) => value || 'blank';

/** A field takes one label, and a question any number. */
export function toggled(value: string, label: string, labels: string[], single = false): string {
  if (single) return value === label ? '' : label;
  const chosen = choicesOf(value, labels) ?? [];
  return labels.filter((other) => chosen.includes(other) !== (other === label)).join('');
}

/** One label for each group, or null where the value is too short or long to tell which group gives what. */
function spelling({ groups }: Part, value: string): string[] | null {
  let rest = value;
  const labels = groups.map((boxes) => {
    const fitting = [...boxes.map(({ label }) => label), ' '].filter((label) => rest.startsWith(label));
    const [longest = ''] = fitting.sort((a, b) => b.length - a.length);
    rest = rest.slice(longest.length);
    return longest;
  });
  return rest === '' && !labels.includes('') ? labels : null;
}

/** The labels that a value chooses in each group. */
export function chosenBy(part: Part, value: string): string[][] {
  if (part.labels.length > 0) return [choicesOf(value, part.labels) ?? []];
  return spelling(part, value)?.map((label) => [label]) ?? [];
}

/** The value after a click on a box, or null where it has to be typed. */
export function clicked(part: Part, value: string, group: number, label: string): string | null {
  if (part.labels.length > 0) return toggled(value, label, part.labels, part.target.kind === 'field');
  return spelling(part, value)?.with(group, label).join('') ?? null;
}

export function savePart(sheet: SheetView, part: Part, value: string): void {
  correct(
    { ...part.target, sheet: sheet.id, value },
    `${sheet.owner}, ${part.title} = ${spoken(value)}`,
    sheet,
  );
}

export function takeOut({ id, name }: { id: string; name: string }): void {
  correct({ kind: 'removed', sheet: id, value: true }, `${name} is taken out`);
}
