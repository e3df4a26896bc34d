/** What each field of a form says, whatever the form calls it. */
import { type FieldBlock, isQuestionBlock, type Layout, questionNamed, type Role } from './layout.js';

type Field = Pick<FieldBlock, 'field' | 'role'>;

/** The name that gives a field its role without saying so. */
export const FIELD_NAMES = { id: 'studentId', name: 'name', version: 'version' } as const;

export function roleOf({ field, role }: Field): Role | undefined {
  if (role) return role;
  if (questionNamed(field) !== null) return 'number';
  return (['id', 'name', 'version'] as const).find((each) => FIELD_NAMES[each] === field);
}

/** The names of the layout's fields that have this role, whether they are bubbled or written, each once. */
export function fieldsWithRole(layout: Layout, role: Role): string[] {
  const bubbled = layout.blocks.filter((block): block is FieldBlock => !isQuestionBlock(block));
  const fields = [...bubbled, ...(layout.cells ?? [])].filter((field) => roleOf(field) === role);
  return [...new Set(fields.map(({ field }) => field))];
}
