/** Makes the keys that are scored with, from what the key files say and the teacher's rules. */
import { definedOnly } from '../base/collections.js';
import { sourceNumber, toPrintedLabels, toSourceLabels } from './items.js';
import type { AcceptedAnswer, Key, KeyDraft, KeyEntry, QuestionKey, QuestionRole } from './key.js';
import { formatAnswer } from './notation.js';
import { parseNumberKey } from './number-answer.js';
import {
  checkQuestionRules,
  followItems,
  type KeyChange,
  type QuestionRules,
  ROLE_RULES,
  type Rules,
} from './rule-set.js';

export { addRules, followItems, type KeyChange, type QuestionRules, type Rules } from './rule-set.js';

/** What the rules say of one question. */
interface Ruling {
  weight?: number;
  further?: string[];
  role?: QuestionRole;
}

/** An answer that a rule or a person gives as text. A number may bring its range, as in `3.14±0.01`. */
function acceptedFrom(answer: string, points: number): AcceptedAnswer {
  const number = parseNumberKey(answer);
  return number?.range ? { ...number, points } : { answer, points };
}

export function changeQuestion(question: QuestionKey, change: KeyChange): QuestionKey {
  const accepted =
    change.accepted?.map(
      (answer) =>
        question.accepted.find((old) => old.answer === answer || formatAnswer(old) === answer) ??
        acceptedFrom(answer, question.points),
    ) ?? question.accepted;
  return { ...question, accepted, role: change.role ?? question.role, doubt: null };
}

/** A change that was made to an item in one version, in the labels that another version gives that item. */
export function translateChange(change: KeyChange, from: QuestionKey, to: QuestionKey): KeyChange {
  const accepted = change.accepted?.map((answer) => toPrintedLabels(toSourceLabels(answer, from), to));
  return accepted ? { ...change, accepted } : change;
}

function rulingsOf(rules: QuestionRules): (number: number) => Ruling {
  const roles = new Map(
    ROLE_RULES.flatMap(([rule, role]) => (rules[rule] ?? []).map((number) => [number, role] as const)),
  );
  return (number) =>
    definedOnly({
      weight: rules.weights?.[number],
      further: rules.accept?.[number],
      role: roles.get(number),
    });
}

function resolveEntry(
  entry: KeyEntry,
  rules: Rules,
  { weight, further = [], role: ruled }: Ruling,
): QuestionKey {
  const { number, kind, choices, labels, topics, item } = entry;
  const own = entry.accepted.flatMap((accepted) => accepted.points ?? []);
  const allPriced = own.length > 0 && own.length === entry.accepted.length;
  const stated = Math.max(entry.points ?? (allPriced ? 0 : (rules.points ?? 1)), ...own);
  const points = weight ?? stated;
  // Whoever names the answer to a doubted question overrules the reader's guess.
  const given = entry.doubt && further.length > 0 ? [] : entry.accepted;
  const accepted = [
    ...given
      .filter((old) => !further.includes(formatAnswer(old)))
      .map(({ answer, range, points: price }) => ({
        answer,
        points: price === undefined ? points : price * (stated === 0 ? 1 : points / stated),
        ...(range && { range }),
      })),
    ...further.map((answer) => acceptedFrom(answer, points)),
  ];
  const role = ruled ?? entry.role ?? 'scored';
  const settled = further.length > 0 || role === 'dropped' || role === 'free';
  const written = kind === 'written';
  return {
    number,
    accepted,
    points,
    // A penalty is for guessing, which a written answer does not allow.
    wrong: entry.wrong ?? (written ? 0 : 0 - (rules.penalty ?? 0)),
    blank: entry.blank ?? rules.blank ?? 0,
    partial: entry.partial ?? rules.partial ?? false,
    role: accepted.length === 0 && role !== 'free' && !written ? 'dropped' : role,
    doubt: settled ? null : (entry.doubt ?? null),
    ...definedOnly({ kind, choices, labels, topics, item }),
  };
}

export function applyRules(drafts: KeyDraft[], given: Rules): Key[] {
  if (drafts.length === 0) return [];
  const known = new Set(drafts.flatMap(({ entries }) => entries.map(sourceNumber)));
  checkQuestionRules(given, known);
  const rules = followItems(given, drafts);
  const forAll = rulingsOf(rules);
  const versions = new Map(Object.entries(rules.versions ?? {}));
  return drafts.map(({ version, entries }) => {
    const forVersion = rulingsOf(versions.get(version ?? '') ?? {});
    const questions = entries.map((entry) => {
      const common = forAll(sourceNumber(entry));
      const further = common.further?.map((answer) => toPrintedLabels(answer, entry));
      return resolveEntry(entry, rules, { ...common, further, ...forVersion(entry.number) });
    });
    return { version, questions: questions.sort((a, b) => a.number - b.number) };
  });
}
