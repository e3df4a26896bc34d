import { InputError } from '../base/errors.js';
import type { Key, KeyDraft, KeyEntry, QuestionKey, QuestionRole } from './key.js';

/** How to score. The first four hold wherever the key file says nothing; the rest overrule it. */
export interface Rules {
  /** What a question is worth; 1 if left out. */
  points?: number;
  /** The points taken off for a wrong answer. */
  penalty?: number;
  /** The points for no answer. */
  blank?: number;
  partial?: boolean;
  /** What single questions are worth, by number. */
  weights?: Record<number, number>;
  /** Further answers that earn full points, by question number. They replace one that was read with a doubt. */
  accept?: Record<number, string[]>;
  bonus?: number[];
  free?: number[];
  drop?: number[];
}

/** A change to one question of a key. It also confirms an answer that was read with a doubt. */
export interface KeyChange {
  /** All the answers that are to be accepted. */
  accepted?: string[];
  role?: QuestionRole;
}

const ROLE_RULES = [
  ['drop', 'dropped'],
  ['free', 'free'],
  ['bonus', 'bonus'],
] as const;

export function changeQuestion(question: QuestionKey, change: KeyChange): QuestionKey {
  const accepted =
    change.accepted?.map(
      (answer) =>
        question.accepted.find((old) => old.answer === answer) ?? { answer, points: question.points },
    ) ?? question.accepted;
  return { ...question, accepted, role: change.role ?? question.role, doubt: null };
}

function resolveEntry(entry: KeyEntry, rules: Rules): QuestionKey {
  const { number } = entry;
  const own = entry.accepted.flatMap((accepted) => accepted.points ?? []);
  const allPriced = own.length > 0 && own.length === entry.accepted.length;
  const stated = Math.max(entry.points ?? (allPriced ? 0 : (rules.points ?? 1)), ...own);
  const points = rules.weights?.[number] ?? stated;
  const further = rules.accept?.[number] ?? [];
  // Whoever names the answer to a doubted question overrules the reader's guess.
  const given = entry.doubt && further.length > 0 ? [] : entry.accepted;
  const accepted = [
    ...given
      .filter(({ answer }) => !further.includes(answer))
      .map(({ answer, points: price }) => ({
        answer,
        points: price === undefined ? points : price * (stated === 0 ? 1 : points / stated),
      })),
    ...further.map((answer) => ({ answer, points })),
  ];
  const role = ROLE_RULES.find(([rule]) => rules[rule]?.includes(number))?.[1] ?? entry.role ?? 'scored';
  const settled = further.length > 0 || role === 'dropped' || role === 'free';
  return {
    number,
    accepted,
    points,
    wrong: entry.wrong ?? 0 - (rules.penalty ?? 0),
    blank: entry.blank ?? rules.blank ?? 0,
    partial: entry.partial ?? rules.partial ?? false,
    role: accepted.length === 0 && role !== 'free' ? 'dropped' : role,
    doubt: settled ? null : (entry.doubt ?? null),
  };
}

function checkRules(drafts: KeyDraft[], rules: Rules): void {
  const known = new Set(drafts.flatMap((draft) => draft.entries.map((entry) => entry.number)));
  const withRole = ROLE_RULES.flatMap(([rule]) => [...new Set(rules[rule])]);
  const named = [...withRole, ...Object.keys({ ...rules.weights, ...rules.accept }).map(Number)];
  const stranger = named.find((number) => !known.has(number));
  if (stranger !== undefined) {
    throw new InputError(
      `A rule names question ${stranger}, which the key does not have.`,
      'Check the number, or add the question to the key.',
    );
  }
  const twice = withRole.find((number, place) => withRole.indexOf(number) !== place);
  if (twice !== undefined) {
    throw new InputError(`Question ${twice} is named by two of bonus, free and drop.`, 'Keep it in one.');
  }
}

export function applyRules(drafts: KeyDraft[], rules: Rules): Key[] {
  if (drafts.length > 0) checkRules(drafts, rules);
  return drafts.map(({ version, entries }) => ({
    version,
    questions: entries.map((entry) => resolveEntry(entry, rules)).sort((a, b) => a.number - b.number),
  }));
}

/** Later rules on top of earlier ones. Each question keeps its latest weight, role and further answers. */
export function addRules(earlier: Rules, later: Rules): Rules {
  const rules = { ...earlier, ...later };
  const recast = ROLE_RULES.flatMap(([rule]) => later[rule] ?? []);
  for (const [rule] of ROLE_RULES) {
    if (earlier[rule])
      rules[rule] = [...earlier[rule].filter((number) => !recast.includes(number)), ...(later[rule] ?? [])];
  }
  if (earlier.weights) rules.weights = { ...earlier.weights, ...later.weights };
  if (earlier.accept) rules.accept = { ...earlier.accept, ...later.accept };
  return rules;
}
