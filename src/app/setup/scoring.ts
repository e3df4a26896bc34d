/** Between an exam's rules and the form in which a teacher sets them. */
import { definedOnly, groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { ExamUpdate } from '../../exam/exam.js';
import type { GradeBand } from '../../exam/results.js';
import { orderedBands } from '../../exam/scoring/bands.js';
import type { ExamSettings } from '../../exam/store/manifest.js';
import { sourceNumber } from '../../key/items.js';
import type { KeyDraft } from '../../key/key.js';
import { parsePoints, parseWorth } from '../../key/notation.js';
import type { QuestionRules, Rules } from '../../key/rules.js';
import { questionName, type TopicsByQuestion, withTopics } from '../../key/topics.js';
import { inField } from './fields.js';
import type { ScoringForm } from './protocol.js';
import { formatQuestions, questionsIn } from '../../key/question-lists.js';

const textOf = (value?: number | null) => (value === undefined || value === null ? '' : String(value));

/** For each number, that question in every version. */
function byNumber(keys: KeyDraft[]) {
  const questions = keys.flatMap(({ version, entries }) =>
    entries.map((entry) => ({ version, number: sourceNumber(entry), topics: entry.topics ?? [] })),
  );
  return groupBy(questions, ({ number }) => number);
}

function topicRows({ keys, topics }: ExamSettings): ScoringForm['topics'] {
  const named = [...byNumber(withTopics(keys, topics)).values()].flatMap((versions) =>
    versions.flatMap(({ version, number, topics }) =>
      topics.map((topic) => {
        const isInAll = versions.every((other) => other.topics.includes(topic));
        return { topic, number, version: isInAll ? null : version };
      }),
    ),
  );
  return Array.from(
    groupBy(named, ({ topic }) => topic),
    ([topic, own]) => ({ topic, questions: formatQuestions(own) }),
  );
}

function weightRows(rules: Rules): ScoringForm['weights'] {
  const named = [[null, rules] as const, ...Object.entries(rules.versions ?? {})].flatMap(([version, own]) =>
    Object.entries(own.weights ?? {}).map(([number, points]) => ({
      version,
      number: Number(number),
      points,
    })),
  );
  return Array.from(
    groupBy(named, ({ points }) => points),
    ([points, own]) => ({ questions: formatQuestions(own), points: textOf(points) }),
  );
}

export function scoringForm(settings: ExamSettings): ScoringForm {
  const { title, rules, minScore, bands, reports } = settings;
  return {
    title,
    points: textOf(rules.points),
    penalty: textOf(rules.penalty),
    blank: textOf(rules.blank),
    partial: rules.partial ?? false,
    minScore: textOf(minScore),
    weights: weightRows(rules),
    topics: topicRows(settings),
    bands: bands.map(({ grade, from }) => ({ grade, from: textOf(from) })),
    hideKey: reports.hideKey ?? false,
  };
}

const optional = (field: string, text: string, parse: (text: string) => number) =>
  text.trim() === '' ? undefined : inField(field, () => parse(text));

/** The rows in which anything was typed. */
const used = <Row extends object>(rows: Row[]) =>
  rows.filter((row) => Object.values(row).some((text: string) => text.trim() !== ''));

function bandsOf(rows: ScoringForm['bands']): GradeBand[] {
  const bands = used(rows).map(({ grade, from }) => {
    if (grade.trim() === '' || from.trim() === '')
      throw new InputError(
        'A row is only half filled in.',
        'Give each grade with the lowest percentage that earns it.',
      );
    return { grade: grade.trim(), from: parseWorth(from.replace('%', '')) };
  });
  return orderedBands(bands, 'Let each grade start at a percentage of its own, and the lowest at 0.');
}

/** Only the questions whose topics differ from the key's are set, so that a later key can still bring its own. */
function topicsSetIn(rows: ScoringForm['topics'], keys: KeyDraft[]): TopicsByQuestion {
  const named = used(rows).flatMap(({ topic, questions }) => {
    if (topic.trim() === '') throw new InputError(`Questions ${questions} have no topic.`, 'Name it.');
    return questionsIn(questions, keys).map((question) => ({ ...question, topic: topic.trim() }));
  });
  const wanted = groupBy(named, questionName);
  const topicsOf = (...names: string[]) => [
    ...new Set(names.flatMap((name) => wanted.get(name) ?? []).map(({ topic }) => topic)),
  ];
  const set: TopicsByQuestion = {};
  for (const [number, versions] of byNumber(keys)) {
    const inAll = topicsOf(`${number}`);
    if (versions.some(({ topics }) => topics.join('\n') !== inAll.join('\n'))) set[number] = inAll;
    for (const name of versions.map(questionName).filter((name) => name !== `${number}` && wanted.has(name)))
      set[name] = topicsOf(`${number}`, name);
  }
  return set;
}

/** The exam's rules, with these rows in place of the points that single questions had. */
function withWeights(rows: ScoringForm['weights'], { rules, keys, sealed }: ExamSettings): Rules {
  const named = used(rows).flatMap(({ questions, points }) =>
    // Sealed keys are not in the settings. The exam checks the rules against them itself.
    questionsIn(questions, sealed ? undefined : keys).map((one) => ({ ...one, points: parseWorth(points) })),
  );
  const weighted = <Own extends QuestionRules>(version: string | null, old: Own): Own => {
    const own = named.filter((one) => one.version === version).map(({ number, points }) => [number, points]);
    return definedOnly({ ...old, weights: own.length > 0 ? Object.fromEntries(own) : undefined }) as Own;
  };
  const names = new Set([...Object.keys(rules.versions ?? {}), ...named.flatMap((one) => one.version ?? [])]);
  const versions = [...names]
    .map((version) => [version, weighted(version, rules.versions?.[version] ?? {})] as const)
    .filter(([, own]) => Object.keys(own).length > 0);
  return {
    ...weighted(null, rules),
    versions: versions.length > 0 ? Object.fromEntries(versions) : undefined,
  };
}

export function scoringUpdate(form: ScoringForm, settings: ExamSettings): ExamUpdate {
  const rules = {
    ...inField('Questions with other points', () => withWeights(form.weights, settings)),
    points: optional('Points for a right answer', form.points, parseWorth),
    penalty: optional('Points off for a wrong answer', form.penalty, (text) => Math.abs(parsePoints(text))),
    blank: optional('Points for no answer', form.blank, parsePoints),
    partial: form.partial || undefined,
  };
  return {
    settings: {
      title: form.title,
      rules: definedOnly(rules),
      minScore: optional('Lowest score', form.minScore, parsePoints) ?? null,
      topics: inField('Topics', () => topicsSetIn(form.topics, settings.keys)),
      bands: inField('Grades', () => bandsOf(form.bands)),
      reports: { ...settings.reports, hideKey: form.hideKey },
    },
  };
}
