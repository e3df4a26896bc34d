/** The statistics of a whole exam: by key, by item and by topic. */
import { groupBy } from '../../base/collections.js';
import { sum } from '../../base/numbers.js';
import { toSourceLabels } from '../../key/items.js';
import type { GradedExam, GradedSheet, KeyGroup, ScoredAnswer, TopicStatistics } from '../results.js';
import { inSourceTerms, type KeyRing, type NamedKey } from '../scoring/choose-key.js';
import { maxPointsOf, maxScoreOf } from '../scoring/score-answer.js';
import { topicsOf } from '../scoring/score-sheet.js';
import { describeGroup, type Scored } from './key-group.js';
import { describeScores } from './moments.js';

const inSource = new WeakMap<ScoredAnswer, ScoredAnswer>();

/** An answer under the number and the labels of its item. */
function toItem(answer: ScoredAnswer): ScoredAnswer {
  let item = inSource.get(answer);
  if (!item) {
    const key = answer.key && inSourceTerms(answer.key);
    // A row of the form that the key lacks is no item, and must not pass for the item of its number.
    item = {
      ...answer,
      number: key?.number ?? NaN,
      key,
      answer: toSourceLabels(answer.answer, answer.key ?? answer),
    };
    inSource.set(answer, item);
  }
  return item;
}

function describeTopics(keys: NamedKey[], sheets: GradedSheet[]): TopicStatistics[] {
  const scores = groupBy(
    sheets.flatMap(({ topics = [] }) => topics),
    ({ topic, maxScore }) => (maxScore > 0 ? topic : null),
  );
  const described = new Map<string, TopicStatistics>();
  for (const { key } of keys) {
    for (const topic of topicsOf(key).filter((name) => !described.has(name))) {
      const questions = key.questions.filter(
        ({ topics, role }) => topics?.includes(topic) && role !== 'dropped',
      );
      const percents = (scores.get(topic) ?? []).map(({ score, maxScore }) => (100 * score) / maxScore);
      const maxScore = sum(questions.map(maxPointsOf));
      described.set(topic, {
        topic,
        questions: questions.length,
        maxScore,
        percents: describeScores(percents),
      });
    }
  }
  return [...described.values()];
}

/** Item statistics are the slowest part of grading, and are kept for as long as their answers stay the same. */
export class ClassStatistics {
  private readonly known = new Map<string, { sheets: Scored[]; group: KeyGroup }>();

  constructor(private readonly keys: KeyRing) {}

  describe(all: GradedSheet[]): Pick<GradedExam, 'groups' | 'pooled' | 'topics' | 'percents'> {
    const { pooled } = this.keys;
    const sheets = all.filter(({ setAside, keyId }) => !setAside && keyId !== null);
    const byKey = groupBy(sheets, ({ keyId }) => keyId);
    const inUse = new Set(all.map(({ keyId }) => keyId));
    const used = this.keys.all().filter(({ id, own }) => !own || inUse.has(id));
    return {
      groups: used.map((named) => {
        const own = byKey.get(named.id) ?? [];
        const hasItems = named.own ? own.length > 1 : !pooled;
        return this.group(named, own, hasItems);
      }),
      ...(pooled && { pooled: this.pool(pooled, sheets) }),
      topics: describeTopics(used, sheets),
      percents: describeScores(sheets.flatMap(({ percent }) => percent ?? [])),
    };
  }

  /** Where each version has only some of the items, the maximum is that of a version and not the sum of all. */
  private pool(source: NamedKey, sheets: GradedSheet[]): KeyGroup {
    const group = this.group(
      source,
      sheets.filter(({ ownKey }) => !ownKey),
      true,
      toItem,
    );
    // A copy of the group would work out its item statistics at once.
    group.maxScore = this.keys.given.reduce((most, { key }) => Math.max(most, maxScoreOf(key)), 0);
    return group;
  }

  private group(named: NamedKey, sheets: Scored[], hasItems: boolean, view?: typeof toItem): KeyGroup {
    const known = this.known.get(named.id);
    const isSame =
      known?.sheets.length === sheets.length &&
      known.sheets.every((old, place) => old.answers === sheets[place].answers);
    const group = isSame ? known.group : describeGroup(named, sheets, hasItems, view);
    this.known.set(named.id, { sheets, group });
    return group;
  }
}
