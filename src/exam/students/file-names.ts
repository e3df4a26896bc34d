/**
 * Finds students' IDs in the names of their files. A name is weak evidence, so each is weighed beside the others of
 * the stack: numbers that count up from one file to the next are a scanner's, even where the roster has them too.
 */
import { groupBy, runsOf } from '../../base/collections.js';
import { foldId, stemOf, type StudentFinder } from '../roster/identify.js';
import type { RosterEntry } from '../roster/roster.js';
import { isCameraOrCourse, isCommonNumber } from './name-numbers.js';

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
/** In digits. */
const LONGEST_COUNT = 4;
/** Times of day do not hit a roster's IDs this often. */
const COMPANY = { fewest: 3, share: 0.8 };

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

/** `scan_104556` alone may be a time. If nearly all the long numbers in such names are on the roster, they are IDs. */
function mentionsByCompany(names: string[], finder: StudentFinder): Mention[] {
  const numbered = names.flatMap((name) => {
    const [, before, text, after] = /^(\D+)((?!00)\d{6,})(\D*)$/.exec(stemOf(name)) ?? [];
    return text ? { name, text, pattern: before + HOLE + after, student: finder.withId(text) } : [];
  });
  return [...groupBy(numbered, ({ pattern }) => pattern).values()].flatMap((alike) => {
    const known = alike.filter((one): one is Mention => one.student !== null);
    return known.length >= Math.max(COMPANY.fewest, COMPANY.share * alike.length) ? known : [];
  });
}

/**
 * The numbers that count up through names of one pattern, each as `pattern` + `text`. They are a counter's for sure if
 * they begin at 1 or leave the roster, and may be if they are short and padded, as when a scanner goes on from 005.
 */
function countersIn(
  names: string[],
  patterns: ReadonlySet<string>,
  finder: StudentFinder,
): Map<string, 'sure' | 'likely'> {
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
  const counters = new Map<string, 'sure' | 'likely'>();
  for (const run of runs) {
    const strangers = run.filter(({ text }) => !finder.withId(text)).length;
    const isShort = run[0].text.length <= LONGEST_COUNT;
    const isSure = run[0].value <= 1 || (isShort && strangers >= STRANGERS_IN_COUNTER);
    if (!isSure && !(isShort && run.length > 1 && run[0].text.startsWith('0'))) continue;
    for (const { pattern, text } of run) counters.set(pattern + text, isSure ? 'sure' : 'likely');
  }
  return counters;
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
  const distinct = [...new Set(names)];
  const found = [
    ...distinct.flatMap((name) => mentionIn(name, finder)),
    ...mentionsByCompany(distinct, finder),
  ];
  const mentions = [...new Map(found.map((mention) => [mention.name, mention])).values()];
  const byPattern = groupBy(mentions, ({ pattern }) => pattern);
  const byStudent = groupBy(mentions, ({ student }) => student);
  const counters = countersIn(names, new Set(byPattern.keys()), finder);
  const clues = new Map<string, FileClue>();
  for (const mention of mentions) {
    const { name, student, text, pattern } = mention;
    const [isWholeName, start] = [pattern === HOLE, pattern.indexOf(HOLE)];
    const counter = counters.get(pattern + text);
    const isEverywhere = (byStudent.get(student)?.length ?? 0) > MOST_FILES_OF_STUDENT * mostPages;
    const isNamed = !isWholeName && hasOwnName(mention);
    if (!isWholeName && (counter === 'sure' || isEverywhere) && !isNamed) continue;
    const isAlone = start > 0 && byPattern.get(pattern)?.length === 1;
    const mayBeOther =
      (isAlone && isCommonNumber(text)) || isCameraOrCourse(name, start, start + text.length);
    const other = counter ? "a scanner's counter" : mayBeOther && 'a count, a year, a course or a room';
    clues.set(name, {
      student,
      doubt: other && !isNamed ? `the ${text} in the file's name may be ${other}` : null,
    });
  }
  return clues;
}
