/** The rules that name questions, as a person types them: `3,5-8`, `A:3` or `B:12=C`. */
import { InputError } from '../base/errors.js';
import { versionName } from './key.js';
import { formatAnswer, parseAccepted, parseQuestionRange, parseWorth } from './notation.js';
import type { QuestionRules, Rules } from './rule-set.js';

/** The values of each option, which may be given several times. */
export type TypedRules = Partial<Record<'weight' | 'accept' | 'bonus' | 'free' | 'drop', string[]>>;

export interface NamedQuestion {
  /** Null for every version. */
  version: string | null;
  number: number;
}

/** `3,5-8` or `A:3,5,B:7`. A version holds until the list names another. */
export function parseNamedQuestions(text: string): NamedQuestion[] {
  let version: string | null = null;
  return text.split(',').flatMap((part) => {
    const [, name, questions = part] = /^([^:]+):(.*\S.*)$/.exec(part.normalize('NFKC')) ?? [];
    if (name) version = versionName(name);
    return parseQuestionRange(questions.trim()).map((number) => ({ version, number }));
  });
}

function splitPair(pair: string): [questions: string, value: string] {
  const [, questions, value] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
  if (value) return [questions, value];
  throw new InputError(`"${pair}" lacks a question or a value.`, 'Write it like 12=C, 5-8=2 or A:3=C.');
}

function plainAnswers(text: string): string[] {
  const accepted = parseAccepted(text);
  if (accepted.every(({ points }) => points === undefined)) return accepted.map(formatAnswer);
  throw new InputError('An answer accepted here earns full points.', 'Give points by answer in a key table.');
}

function addRule(
  option: keyof TypedRules,
  text: string,
  rulesFor: (version: string | null) => QuestionRules,
) {
  const [questions, value] = option === 'weight' || option === 'accept' ? splitPair(text) : [text, ''];
  for (const { version, number } of parseNamedQuestions(questions)) {
    const rules = rulesFor(version);
    if (option === 'weight') (rules.weights ??= {})[number] = parseWorth(value);
    else if (option === 'accept') ((rules.accept ??= {})[number] ??= []).push(...plainAnswers(value));
    else (rules[option] ??= []).push(number);
  }
}

/** Only the rules that were typed are in the result. An error names its option, such as `--drop`. */
export function parseQuestionRules(typed: TypedRules): Rules {
  const common: Rules = {};
  const versions = new Map<string, QuestionRules>();
  const rulesFor = (version: string | null) => {
    if (version === null) return common;
    const rules = versions.get(version) ?? {};
    versions.set(version, rules);
    return rules;
  };
  for (const option of ['weight', 'accept', 'bonus', 'free', 'drop'] as const) {
    try {
      for (const text of typed[option] ?? []) addRule(option, text, rulesFor);
    } catch (error) {
      throw error instanceof InputError ? error.inFile(`--${option}`) : error;
    }
  }
  return versions.size > 0 ? { ...common, versions: Object.fromEntries(versions) } : common;
}
