/**
 * Finds students' IDs in the names of their files. A name is weak evidence, so each is weighed beside the others of
 * the stack: numbers that count up from one file to the next are a scanner's, even where the roster has them too.
 */
import { groupBy, runsOf } from '../../base/collections.js';
import { foldId, stemOf, type StudentFinder } from '../roster/identify.js';
import type { RosterEntry } from '../roster/roster.js';
import { isCommonNumber } from './name-numbers.js';

export interface FileClue {
  student: RosterEntry;
  /** Why the number may be no ID after all, or null. */
  doubt: string | null;
}

/** An ID that stands in a name. */
interface Mention {
  name: string;
  student: RosterEntry;
  text: string;
  /** The name with a hole for the ID. Files that were named in one way share it. */
  pattern: string;
}

const HOLE = '\0';

/** One file whose number the roster lacks is a student who joined late. This many in a row are a counter's. */
const STRANGERS_IN_COUNTER = 2;
/** Two files may be two scans of one student's. A number in more names than that is a date or a course. */
const MOST_FILES_OF_STUDENT = 2;

function mentionIn(name: string, finder: StudentFinder): Mention | [] {
  const [stem, place] = [stemOf(name), finder.placeInFileName(name)];
  if (!place) return [];
  const { start, end, student } = place;
  return {
    name,
    student,
    text: stem.slice(start, end),
    pattern: stem.slice(0, start) + HOLE + stem.slice(end),
  };
}

/** The numbers that count up through names of one pattern, each as `pattern` + `text`. */
function countersIn(names: string[], patterns: ReadonlySet<string>, finder: StudentFinder): Set<string> {
  const numbers = names.map(stemOf).flatMap((stem) =>
    Array.from(stem.matchAll(/\d+/g), ({ index, 0: text }) => ({
      text,
      value: Number(text),
      pattern: stem.slice(0, index) + HOLE + stem.slice(index + text.length),
    })).filter(({ pattern }) => patterns.has(pattern)),
  );
  const runs = [...groupBy(numbers, ({ pattern }) => pattern).values()].flatMap((alike) =>
    runsOf(
      alike.sort((a, b) => a.value - b.value),
      // A counter skips a number where a scan was deleted.
      (last, next) => next.value - last.value > 2,
    ),
  );
  const counters = runs.filter((run) => {
    const strangers = run.filter(({ text }) => !finder.withId(text)).length;
    return run[0].value <= 1 || (strangers >= STRANGERS_IN_COUNTER && run[0].text.length <= 4);
  });
  return new Set(counters.flat().map(({ pattern, text }) => pattern + text));
}

function hasOwnName({ name, student }: Mention): boolean {
  const words = foldId(student.name).match(/\p{L}{3,}/gu) ?? [];
  return words.some((word) => stemOf(name).includes(word));
}

/** The student of each file name that has one. `mostPages` is how many files one submission may fill. */
export function studentsInFileNames(
  names: string[],
  finder: StudentFinder,
  mostPages = 1,
): Map<string, FileClue> {
  const mentions = [...new Set(names)].flatMap((name) => mentionIn(name, finder));
  const byPattern = groupBy(mentions, ({ pattern }) => pattern);
  const byStudent = groupBy(mentions, ({ student }) => student);
  const counters = countersIn(names, new Set(byPattern.keys()), finder);
  const clues = new Map<string, FileClue>();
  for (const mention of mentions) {
    const { name, student, text, pattern } = mention;
    const isWholeName = pattern === HOLE;
    const counts = counters.has(pattern + text);
    const isEverywhere = (byStudent.get(student)?.length ?? 0) > MOST_FILES_OF_STUDENT * mostPages;
    if (!isWholeName && (counts || isEverywhere) && !hasOwnName(mention)) continue;
    const isAlone = !isWholeName && byPattern.get(pattern)?.length === 1 && !pattern.startsWith(HOLE);
    const mayBeOther = isAlone && isCommonNumber(text) && !hasOwnName(mention);
    const other = counts && isWholeName ? "a scanner's counter" : mayBeOther && 'a year, a course or a room';
    clues.set(name, { student, doubt: other ? `the ${text} in the file's name may be ${other}` : null });
  }
  return clues;
}
