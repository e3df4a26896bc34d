/**
 * Finds the right answer of a QTI item. QTI has no key, only rules that turn a response into a score, and each
 * program writes them differently. So the rules are run on the responses that could be right.
 */
import type { AcceptedNumber } from '../bank.js';
import { Unprintable } from '../problems.js';
import { childOf, childrenOf, type Element, findAll, textOf } from '../text/markup.js';
import { numberBetween, numberWithin, parseNumber } from './answers.js';

/** Each rule is run once for each choice and each other rule. Real items have a few for each choice. */
const MOST_RULES = 200;

interface Rule {
  condition?: Element;
  action: string;
  amount: number;
  stops: boolean;
}

/** The rules that change the score. The rest only show feedback. */
export function scoringRules(item: Element): Rule[] {
  const conditions = findAll(item, 'respcondition');
  if (conditions.length > MOST_RULES)
    throw new Unprintable(`It has more than ${MOST_RULES} rules for scoring.`);
  return conditions.flatMap((rule) => {
    const change = childrenOf(rule, 'setvar').find(
      ({ attributes }) => !/incorrect|feedback/i.test(attributes.varname ?? ''),
    );
    // Blackboard writes the full score as `SCORE.max`.
    const amount = /\.max$/i.test(textOf(change).trim()) ? 100 : Number(textOf(change));
    if (!change || Number.isNaN(amount)) return [];
    const action = (change.attributes.action ?? 'set').toLowerCase();
    // By the standard any rule stops unless it says otherwise, but those that add are never meant to.
    const stops = action === 'set' && rule.attributes.continue?.toLowerCase() !== 'yes';
    return [
      {
        condition: childOf(rule, 'conditionvar'),
        action,
        amount: action === 'subtract' ? -amount : amount,
        stops,
      },
    ];
  });
}

function holds(test: Element, marked: string[], isFirstMatch: boolean): boolean {
  const parts = childrenOf(test).map((part) => holds(part, marked, isFirstMatch));
  if (/^var(equal|subset)$/.test(test.name)) return identsIn(test).every((ident) => marked.includes(ident));
  if (test.name === 'other') return isFirstMatch;
  if (test.name === 'not') return !parts.some(Boolean);
  if (test.name === 'or') return parts.some(Boolean);
  return parts.length > 0 && parts.every(Boolean);
}

/** The choices that a test asks to be marked. */
function identsIn(test: Element): string[] {
  if (test.name === 'varequal') return [textOf(test).trim()];
  if (test.name === 'varsubset')
    return textOf(test)
      .split(',')
      .map((ident) => ident.trim());
  return test.name === 'not' ? [] : childrenOf(test).flatMap(identsIn);
}

function scoreOf(rules: Rule[], marked: string[]): number {
  let [score, isFirstMatch] = [0, true];
  for (const { condition, action, amount, stops } of rules) {
    if (!condition || !holds(condition, marked, isFirstMatch)) continue;
    if (action === 'set') score = amount;
    if (action === 'add' || action === 'subtract') score += amount;
    if (stops) break;
    isFirstMatch = false;
  }
  return score;
}

/** For each choice of an item that takes one, its share of the best score. */
export function singleShares(rules: Rule[], idents: string[]): number[] {
  const scores = idents.map((ident) => scoreOf(rules, [ident]));
  const best = Math.max(...scores);
  if (best > 0) return scores.map((score) => Math.max(-1, score / best));
  // Respondus writes points such as 1.5 as 0. The right choice is still the only one that sets the score.
  const setting = rules.filter(({ action }) => action === 'set');
  const right =
    setting.length === 1 && rules.length > 1 && setting[0].condition ? identsIn(setting[0].condition) : [];
  return idents.map((ident) => Number(right.length === 1 && right[0] === ident));
}

/** The set of choices with the best score, and whether a part of it scores too. */
export function bestSet(rules: Rule[], idents: string[]): { right: string[]; partial: boolean } {
  const raising = idents.filter((ident) => scoreOf(rules, [ident]) > scoreOf(rules, []));
  const named = rules.flatMap(({ condition, amount }) =>
    condition && amount > 0 ? [identsIn(condition)] : [],
  );
  const [best] = [raising, [...new Set(named.flat())], ...named]
    .map((marked) => ({ marked, score: scoreOf(rules, marked) }))
    .sort((a, b) => b.score - a.score || b.marked.length - a.marked.length);
  const right = best.score > 0 ? best.marked : [];
  return { right, partial: right.length > 1 && raising.length > 0 };
}

function numbersIn(test: Element, share: number): AcceptedNumber[] {
  if (test.name === 'varequal') return [numberWithin(parseNumber(textOf(test)), 0, share)];
  if (test.name === 'not') return [];
  const inner = childrenOf(test).flatMap((part) => numbersIn(part, share));
  const [[low], [high]] = [childrenOf(test, 'vargte', 'vargt'), childrenOf(test, 'varlte', 'varlt')];
  if (!low !== !high) throw new Unprintable('It accepts a range that is open at one end.');
  const all = low
    ? [numberBetween(parseNumber(textOf(low)), parseNumber(textOf(high)), share), ...inner]
    : inner;
  // An exact value inside a range is the same answer, and the best way to show it.
  const range = all.find(({ min, max }) => min < max) ?? all[0];
  const exact = all.find((one) => one !== range && one.min >= range.min && one.max <= range.max);
  return exact
    ? all.filter((one) => one !== exact).map((one) => (one === range ? { ...one, value: exact.value } : one))
    : all;
}

export function acceptedNumbers(rules: Rule[]): AcceptedNumber[] {
  const best = Math.max(...rules.map((rule) => rule.amount));
  return rules.flatMap(({ condition, amount }) =>
    condition && amount > 0 ? numbersIn(condition, amount / best) : [],
  );
}
