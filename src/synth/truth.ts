import { groupBy } from '../base/collections.js';
import type { Random } from '../base/random.js';
import type { Answer } from '../io/answer-file.js';
import { type Box, type Group, groupsOf, type QuestionGroup, questionsOf } from '../layout/groups.js';
import type { Layout } from '../layout/layout.js';

export interface TrueAnswer extends Answer {
  /** The letters in the margin, where they are known. */
  written?: string;
}

/** What a sheet really says. */
export interface Truth {
  answers: TrueAnswer[];
  fields: Record<string, string>;
}

/** `usual` is a student's sheet; the others are the extremes that defeat a reader which calibrates itself. */
export type AnswerPattern = 'usual' | 'empty' | 'full' | 'one-letter';

/** Shares of the questions. Several marks are as common as on the real scans; the rest are more so. */
const UNANSWERED_SHARE = 0.06;
const SEVERAL_MARKS_SHARE = 0.25;
const MARGIN_SHARE = 0.04;

export const labelsOf = (boxes: readonly Box[]): string => boxes.map((box) => box.label).join('');

/** `count` of the items, in their own order. */
export function someOf<T>(items: readonly T[], count: number, random: Random): T[] {
  const chosen = random.shuffled(items).slice(0, count);
  return items.filter((item) => chosen.includes(item));
}

function usualAnswer({ question, boxes, marginArea }: QuestionGroup, random: Random): TrueAnswer {
  const margin = marginArea !== undefined && random.chance(MARGIN_SHARE);
  let count = random.chance(UNANSWERED_SHARE) ? 0 : 1;
  if (count > 0 && (margin || random.chance(SEVERAL_MARKS_SHARE))) {
    count = random.chance(0.7) ? 2 : random.integer(2, boxes.length);
  }
  return { number: question, marked: labelsOf(someOf(boxes, count, random)), margin };
}

/** The groups of each field, one for each of its characters. */
export function fieldGroups(layout: Layout): Map<string, Group[]> {
  return groupBy(groupsOf(layout), (group) => group.field ?? null);
}

/** An answer to every question, and a value for every field. */
export function randomTruth(layout: Layout, random: Random, pattern: AnswerPattern = 'usual'): Truth {
  const across = random.next();
  const answers = questionsOf(layout).map((group) => {
    if (pattern === 'usual') return usualAnswer(group, random);
    const { boxes } = group;
    const chosen = { empty: [], full: boxes, 'one-letter': [boxes[Math.floor(across * boxes.length)]] }[
      pattern
    ];
    return { number: group.question, marked: labelsOf(chosen), margin: false };
  });
  const valueOf = (groups: Group[]) =>
    pattern === 'empty' ? '' : labelsOf(groups.map((group) => random.pick(group.boxes)));
  const fields = [...fieldGroups(layout)].map(([name, groups]) => [name, valueOf(groups)] as const);
  return { answers, fields: Object.fromEntries(fields) };
}
