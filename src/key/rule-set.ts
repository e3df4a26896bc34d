/** The teacher's rules for scoring, and how later ones go on top of earlier ones. */
import { InputError } from '../base/errors.js';
import { toSourceLabels } from './items.js';
import type { KeyDraft, QuestionRole } from './key.js';

/** The rules that name questions. */
export interface QuestionRules {
  /** What single questions are worth, by number. */
  weights?: Record<number, number>;
  /** Further answers that earn full points, by question number. They replace one that was read with a doubt. */
  accept?: Record<number, string[]>;
  bonus?: number[];
  free?: number[];
  drop?: number[];
}

/**
 * How to score. The first four hold wherever the key file says nothing; the rest overrule it. Where the key
 * knows its items, numbers and labels are those of the source, and hold for that item in every version.
 */
export interface Rules extends QuestionRules {
  /** What a question is worth; 1 if left out. */
  points?: number;
  /** The points taken off for a wrong answer. */
  penalty?: number;
  /** The points for no answer. */
  blank?: number;
  partial?: boolean;
  /** Rules in the numbers and labels of one version, by its name. They overrule those for all versions. */
  versions?: Record<string, QuestionRules>;
}

/** A change to one question of a key. It also confirms an answer that was read with a doubt. */
export interface KeyChange {
  /** All the answers that are to be accepted. */
  accepted?: string[];
  role?: QuestionRole;
}

export const ROLE_RULES = [
  ['drop', 'dropped'],
  ['free', 'free'],
  ['bonus', 'bonus'],
] as const;

const numbersOf = (byNumber: object | undefined) => Object.keys(byNumber ?? {}).map(Number);
const withRole = (rules: QuestionRules) => ROLE_RULES.flatMap(([rule]) => [...new Set(rules[rule])]);

/** Refuses rules that name a question twice, or one that is not `known`. `prefix` is `A:` for version A. */
export function checkQuestionRules(rules: QuestionRules, known: ReadonlySet<number>, prefix = ''): void {
  const named = [...withRole(rules), ...numbersOf(rules.weights), ...numbersOf(rules.accept)];
  const stranger = named.find((number) => !known.has(number));
  if (stranger !== undefined) {
    throw new InputError(
      `A rule names question ${prefix}${stranger}, which the key does not have.`,
      'Check the number, or add the question to the key.',
    );
  }
  const seen = new Set<number>();
  const twice = withRole(rules).find((number) => seen.size === seen.add(number).size);
  if (twice !== undefined) {
    throw new InputError(
      `Question ${prefix}${twice} is named by two of bonus, free and drop.`,
      'Keep it in one.',
    );
  }
}

/** Renumbers the rules, and leaves out those for which `to` gives no number. */
function renumbered(
  rules: QuestionRules,
  to: (number: number, about: 'role' | 'weights' | 'accept') => number | undefined,
  relabel: (answer: string, number: number) => string = (answer) => answer,
): QuestionRules {
  const result: QuestionRules = {};
  for (const [rule] of ROLE_RULES) {
    const numbers = rules[rule]?.flatMap((number) => to(number, 'role') ?? []);
    if (numbers) result[rule] = numbers;
  }
  for (const [from, points] of Object.entries(rules.weights ?? {})) {
    const number = to(Number(from), 'weights');
    if (number !== undefined) (result.weights ??= {})[number] = points;
  }
  for (const [from, answers] of Object.entries(rules.accept ?? {})) {
    const number = to(Number(from), 'accept');
    if (number !== undefined)
      (result.accept ??= {})[number] = answers.map((answer) => relabel(answer, Number(from)));
  }
  return result;
}

/** The earlier rules, without those that the later ones replace. */
function notReplaced(earlier: QuestionRules, later: QuestionRules): QuestionRules {
  const replaced = {
    role: new Set(withRole(later)),
    weights: new Set(numbersOf(later.weights)),
    accept: new Set(numbersOf(later.accept)),
  };
  return renumbered(earlier, (number, about) => (replaced[about].has(number) ? undefined : number));
}

function addQuestionRules(earlier: QuestionRules, later: QuestionRules): QuestionRules {
  const rules = notReplaced(earlier, later);
  for (const [rule] of ROLE_RULES) if (later[rule]) rules[rule] = [...(rules[rule] ?? []), ...later[rule]];
  if (later.weights) rules.weights = { ...rules.weights, ...later.weights };
  if (later.accept) rules.accept = { ...rules.accept, ...later.accept };
  return rules;
}

/** Later rules on top of earlier ones. Each question keeps its latest weight, role and further answers. */
export function addRules(earlier: Rules, later: Rules): Rules {
  const rules = { ...earlier, ...later, ...addQuestionRules(earlier, later) };
  const [before, after] = [earlier, later].map(({ versions = {} }) => new Map(Object.entries(versions)));
  const versions = [...new Set([...before.keys(), ...after.keys()])].map((version) => {
    const kept = notReplaced(before.get(version) ?? {}, later);
    return [version, addQuestionRules(kept, after.get(version) ?? {})] as const;
  });
  return versions.length > 0 ? { ...rules, versions: Object.fromEntries(versions) } : rules;
}

function draftOf(version: string, drafts: KeyDraft[]): KeyDraft {
  const draft = drafts.find((candidate) => candidate.version === version);
  if (draft) return draft;
  const names = drafts.flatMap((candidate) => candidate.version ?? []);
  throw new InputError(
    `A rule names version ${version}, which has no key.`,
    names.length > 0 ? `The versions are ${names.join(', ')}.` : 'Leave out the version: this exam has none.',
  );
}

/**
 * Checks the rules that name a version, and restates those that name an item as rules for all versions, in
 * the source's numbers and labels. So `A:3` reaches that item wherever the other versions print it.
 */
export function followItems(rules: Rules, drafts: KeyDraft[]): Rules {
  if (!rules.versions) return rules;
  let common: QuestionRules = rules;
  const versions = Object.entries(rules.versions).map(([version, own]) => {
    const entries = new Map(draftOf(version, drafts).entries.map((entry) => [entry.number, entry]));
    checkQuestionRules(own, new Set(entries.keys()), `${version}:`);
    const itemOf = (number: number) => entries.get(number)?.item;
    const ofItems = renumbered(
      own,
      (number) => itemOf(number)?.number,
      (answer, number) => toSourceLabels(answer, { number, item: itemOf(number) }),
    );
    common = addQuestionRules(common, ofItems);
    return [version, renumbered(own, (number) => (itemOf(number) ? undefined : number))] as const;
  });
  return { ...rules, ...common, versions: Object.fromEntries(versions) };
}
