/** A roster from a workbook, which may have a cover page, and a worksheet for each section of the class. */
import { InputError } from '../../base/errors.js';
import type { Worksheet } from '../../io/table-types.js';
import { foldHeader } from '../table-columns.js';
import { foldId } from './identify.js';
import { EVIDENCE, type ListedRoster, rosterOfWorksheet } from './parse-roster.js';
import type { Roster, RosterEntry, RosterFile, RosterOptions } from './roster.js';

/** The student with their cells in the columns of the first worksheet, which the gradebook export copies from. */
function inColumnsOf(first: Roster, own: Roster): (student: RosterEntry) => RosterEntry {
  const headers = own.columns?.map(foldHeader) ?? [];
  const places = first.columns?.map((header) => headers.indexOf(foldHeader(header))) ?? [];
  if (headers.length === 0 || places.length === 0) return (student) => student;
  return (student) => ({ ...student, cells: places.map((place) => student.cells?.[place] ?? '') });
}

/** `104556` and `104871` have the same form, and `17` has another. */
const formOf = ({ students }: Roster) => students[0].id.replace(/\d/g, '9').replace(/\p{L}+/gu, 'a');

function tryWorksheet(worksheet: Worksheet, options: RosterOptions): ListedRoster | InputError {
  try {
    return rosterOfWorksheet(worksheet, options);
  } catch (error) {
    if (error instanceof InputError)
      return new InputError(`Worksheet "${worksheet.name}": ${error.problem}`, error.remedy);
    throw error;
  }
}

export function rosterOfWorksheets(worksheets: Worksheet[], options: RosterOptions): RosterFile {
  if (worksheets.length === 0) throw new InputError('It is empty.', 'Add a row for each student.');
  if (worksheets.length === 1) {
    const { roster, warnings, notes } = rosterOfWorksheet(worksheets[0], options);
    return { roster, warnings, notes };
  }
  const tried = worksheets.map((worksheet) => ({ ...worksheet, result: tryWorksheet(worksheet, options) }));
  const faulty = tried.find(
    ({ result, hidden }) => !hidden && result instanceof InputError && /\b[Ll]ine \d/.test(result.problem),
  );
  const lists = tried.flatMap(({ result, ...rest }) =>
    result instanceof InputError ? [] : { ...rest, ...result },
  );
  const [first] = lists.sort(
    (a, b) => Number(a.hidden ?? 0) - Number(b.hidden ?? 0) || b.evidence - a.evidence,
  );
  if (!first || faulty === tried[0]) throw (faulty ?? tried[0]).result;

  const students = new Map<string, RosterEntry>();
  const [warnings, notes]: string[][] = [[], []];
  for (const list of lists) {
    const said = (sentence: string) => `Worksheet "${list.name}": ${sentence}`;
    const isAlike =
      list.evidence === EVIDENCE.header ||
      (list.evidence === EVIDENCE.content && formOf(list.roster) === formOf(first.roster));
    const clash = list.roster.students.find(
      ({ id, name }) => name !== '' && (students.get(foldId(id))?.name ?? name) !== name,
    );
    if (list !== first && (list.hidden || !isAlike))
      notes.push(
        said(list.hidden ? 'It is hidden, and is not used.' : 'It is no list of students, and is not used.'),
      );
    else if (clash)
      warnings.push(
        said(
          `It is not used, since it gives the ID ${clash.id} to another student. Save the class that you mean in a file of its own.`,
        ),
      );
    else {
      for (const student of list.roster.students.map(
        list === first ? (same) => same : inColumnsOf(first.roster, list.roster),
      ))
        if (!students.has(foldId(student.id))) students.set(foldId(student.id), student);
      warnings.push(...list.warnings.map(said));
      notes.push(...list.notes.map(said));
    }
  }
  for (const { name, result } of tried) {
    if (!(result instanceof InputError)) continue;
    if (/\b[Ll]ine \d/.test(result.problem)) warnings.push(`${result.problem} That worksheet is not used.`);
    else notes.push(`Worksheet "${name}": It is no list of students, and is not used.`);
  }
  return { roster: { ...first.roster, students: [...students.values()] }, warnings, notes };
}
