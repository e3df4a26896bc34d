import { InputError } from '../../base/errors.js';
import type { Student } from '../results.js';
import { idIn } from './cells.js';
import { StudentFinder, unpadded } from './identify.js';
import type { Roster } from './roster.js';

/**
 * The roster with one more student. `fitted` is the same roster with the IDs that the sheets use. The new row has the ID
 * and the name in the columns where the others have theirs, so that a gradebook file can name the student.
 */
export function withStudent(roster: Roster, fitted: Roster, { id: typed, name }: Student): Roster {
  // Where a spreadsheet has dropped the others' leading zeros, one ID that keeps them would hide that.
  const lacksZeros = fitted.students.some(({ id, aliases }) =>
    aliases?.some((alias) => alias !== id && unpadded(alias) === id),
  );
  const id = lacksZeros ? unpadded(typed) : typed;
  const holder = new StudentFinder(fitted).withId(id);
  if (holder)
    throw new InputError(
      `The roster already has the ID ${typed}${holder.name ? `, for ${holder.name}` : ''}.`,
      'Check the ID.',
    );
  const [model] = fitted.students;
  const cells = model?.cells?.map((cell) =>
    idIn(cell) === model.id ? id : cell && cell === model.name ? name : '',
  );
  return { ...roster, students: [...roster.students, { id, name, cells }] };
}
