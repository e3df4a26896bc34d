/** Joins the settings of two folders of one exam. What only one has is kept, and where they differ the first holds. */
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../base/errors.js';
import type { Conflict } from '../audit/history.js';
import { differencesOfKeys } from '../key-sources.js';
import { listed, namedQuestions, spanned } from '../phrases.js';
import { foldId } from '../roster/identify.js';
import type { Roster } from '../roster/roster.js';
import type { ExamSettings } from '../store/manifest.js';

/** The settings that a score or a grade rests on, beside the keys. */
const SCORING = {
  rules: 'scoring rules',
  minScore: 'lowest score',
  bands: 'grade bands',
  topics: 'topics',
} as const;

const CHANGING_SCORES: (keyof typeof SCORING)[] = ['rules', 'minScore'];

const isUnset = (value: unknown) =>
  value === undefined || value === null || (value instanceof Object && Object.keys(value).length === 0);

/** Each station may have the list of its own room. A gradebook's cells are kept only where the columns agree. */
function joinRosters(ours: Roster, theirs: Roster, warn: (warning: string) => void): Roster {
  const known = new Map(ours.students.map(({ id, name }) => [foldId(id), name]));
  const renamed = theirs.students.filter(({ id, name }) => (known.get(foldId(id)) ?? name) !== name);
  if (renamed.length > 0)
    warn(
      `Its roster gives other names to ${listed(renamed.map(({ id }) => id))}. The earlier names are kept.`,
    );
  const sameColumns = isDeepStrictEqual(ours.columns, theirs.columns);
  const added = theirs.students
    .filter(({ id }) => !known.has(foldId(id)))
    .map((student) => (sameColumns ? student : { ...student, cells: undefined }));
  return { ...ours, students: [...ours.students, ...added] };
}

function mergeKeys(ours: ExamSettings['keys'], theirs: ExamSettings['keys'], differ: (what: string) => void) {
  if (ours.length === 0 || theirs.length === 0) return [...ours, ...theirs];
  if ((ours[0].version === null) !== (theirs[0].version === null)) {
    differ('whether there is a key for each version');
    return ours;
  }
  const byVersion = new Map(ours.map((draft) => [draft.version, draft]));
  for (const draft of theirs) {
    const own = byVersion.get(draft.version);
    const numbers = own ? differencesOfKeys(draft, own) : [];
    if (!own) byVersion.set(draft.version, draft);
    if (numbers.length > 0)
      differ(
        `the key${draft.version === null ? '' : ` of version ${draft.version}`} at ${namedQuestions(numbers, spanned)}`,
      );
  }
  return [...byVersion.values()];
}

export function mergeSettings(
  ours: ExamSettings,
  theirs: ExamSettings,
  station: string,
): { settings: ExamSettings; conflicts: Conflict[]; warnings: string[] } {
  if (Boolean(ours.sealed) !== Boolean(theirs.sealed)) {
    const problem = 'One folder scores each sheet by its sealed key, and another does not.';
    throw new InputError(problem, 'Grade them in the same way, and merge again.', station);
  }
  const [conflicts, warnings]: [Conflict[], string[]] = [[], []];
  const differ = (what: string) =>
    conflicts.push({
      evidence: `${station} differs from the folders before it on ${what}. What those folders say is in force.`,
      others: [],
    });
  const settings = {
    ...ours,
    keys: mergeKeys(ours.keys, theirs.keys, differ),
    roster:
      ours.roster && theirs.roster
        ? joinRosters(ours.roster, theirs.roster, (warning) => warnings.push(`${station}: ${warning}`))
        : (ours.roster ?? theirs.roster),
    exports: [...new Set([...ours.exports, ...theirs.exports])],
    assignment: ours.assignment ?? theirs.assignment,
  };
  const bothScore = [ours, theirs].every(({ keys, sealed }) => keys.length > 0 || sealed);
  for (const [name, what] of Object.entries(SCORING) as [keyof typeof SCORING, string][]) {
    const unset = [ours, theirs].filter((one) => isUnset(one[name])).length;
    // Where both folders have scored their sheets, having no rules is a way of scoring too.
    const areRivals = unset === 0 || (unset === 1 && bothScore && CHANGING_SCORES.includes(name));
    if (areRivals && !isDeepStrictEqual(ours[name], theirs[name])) differ(`the ${what}`);
    else if (isUnset(ours[name])) Object.assign(settings, { [name]: theirs[name] });
  }
  return { settings, conflicts, warnings };
}
