/** Between an exam's rules and the form in which a teacher sets them. */
import { definedOnly, groupBy, runsOf } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { ExamUpdate } from '../../exam/exam.js';
import type { GradeBand } from '../../exam/results.js';
import type { ExamSettings } from '../../exam/store/manifest.js';
import { sourceNumber } from '../../key/items.js';
import { parsePoints, parseQuestions, parseWorth } from '../../key/notation.js';
import { inField } from './fields.js';
import type { ScoringForm } from './protocol.js';

const textOf = (value?: number | null) => (value === undefined || value === null ? '' : String(value));

/** `1-5, 9`, as `parseQuestions` reads it. */
function rangesOf(numbers: number[]): string {
  const runs = runsOf(
    numbers.toSorted((a, b) => a - b),
    (last, next) => next !== last + 1,
  );
  return runs.map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : run[0])).join(', ');
}

/** By question: those that were set for the exam, else those that its key gives. */
function topicsOf({ keys, topics }: ExamSettings): Map<number, string[]> {
  const inKeys = keys.flatMap(({ entries }) =>
    entries.map((entry) => [sourceNumber(entry), entry.topics ?? []] as const),
  );
  return new Map([
    ...inKeys,
    ...Object.entries(topics ?? {}).map(([number, own]) => [Number(number), own] as const),
  ]);
}

export function scoringForm(settings: ExamSettings): ScoringForm {
  const { title, rules, minScore, bands, reports } = settings;
  const weights = groupBy(Object.entries(rules.weights ?? {}), ([, points]) => points);
  const topics = [...topicsOf(settings)].flatMap(([number, own]) => own.map((topic) => ({ number, topic })));
  return {
    title,
    points: textOf(rules.points),
    penalty: textOf(rules.penalty),
    blank: textOf(rules.blank),
    partial: rules.partial ?? false,
    minScore: textOf(minScore),
    weights: Array.from(weights, ([points, own]) => ({
      questions: rangesOf(own.map(([number]) => Number(number))),
      points: textOf(points),
    })),
    topics: Array.from(
      groupBy(topics, ({ topic }) => topic),
      ([topic, own]) => ({ topic, questions: rangesOf(own.map(({ number }) => number)) }),
    ),
    bands: bands.map(({ grade, from }) => ({ grade, from: textOf(from) })),
    hideKey: reports.hideKey ?? false,
  };
}

const optional = (field: string, text: string, parse: (text: string) => number) =>
  text.trim() === '' ? undefined : inField(field, () => parse(text));

/** The rows in which anything was typed. */
const used = <Row extends object>(rows: Row[]) =>
  rows.filter((row) => Object.values(row).some((text: string) => text.trim() !== ''));

function questionsIn(text: string, known: ReadonlySet<number>): number[] {
  const numbers = parseQuestions(text.replace(/[\s,]+$/, ''));
  const stranger = numbers.find((number) => !known.has(number));
  if (stranger === undefined) return numbers;
  throw new InputError(
    `The key has no question ${stranger}.`,
    known.size > 0 ? 'Check the number.' : 'Give the key first.',
  );
}

function bandsOf(rows: ScoringForm['bands']): GradeBand[] {
  const bands = used(rows).map(({ grade, from }) => {
    if (grade.trim() === '' || from.trim() === '')
      throw new InputError(
        'A row is only half filled in.',
        'Give each grade with the lowest percentage that earns it.',
      );
    return { grade: grade.trim(), from: parseWorth(from.replace('%', '')) };
  });
  bands.sort((a, b) => b.from - a.from);
  const tie = bands.find((band, place) => band.from === bands[place + 1]?.from);
  if (tie) throw new InputError(`Two grades start at ${tie.from}%.`, 'Change one of them.');
  if (bands.length > 0 && bands.at(-1)?.from !== 0)
    throw new InputError('No grade starts at 0%.', 'Add the lowest grade.');
  return bands;
}

/** Only the questions whose topics differ from the key's are set, so that a later key can still bring its own. */
function topicsSetIn(
  rows: ScoringForm['topics'],
  settings: ExamSettings,
  known: ReadonlySet<number>,
): Record<number, string[]> {
  const wanted = new Map([...known].map((number) => [number, new Set<string>()]));
  for (const { topic, questions } of used(rows)) {
    if (topic.trim() === '') throw new InputError(`Questions ${questions} have no topic.`, 'Name it.');
    for (const number of questionsIn(questions, known)) wanted.get(number)?.add(topic.trim());
  }
  const inKeys = topicsOf({ ...settings, topics: undefined });
  const topics = Array.from(wanted, ([number, own]): [number, string[]] => [number, [...own]]);
  return Object.fromEntries(
    topics.filter(([number, own]) => own.join('\n') !== inKeys.get(number)?.join('\n')),
  );
}

export function scoringUpdate(form: ScoringForm, settings: ExamSettings): ExamUpdate {
  const known = new Set(settings.keys.flatMap(({ entries }) => entries.map(sourceNumber)));
  const weights = inField('Questions with other points', () =>
    used(form.weights).flatMap(({ questions, points }) => {
      // Sealed keys are not in the settings. The exam checks the rules against them itself.
      const numbers = settings.sealed ? parseQuestions(questions) : questionsIn(questions, known);
      return numbers.map((number) => [number, parseWorth(points)] as const);
    }),
  );
  const rules = {
    ...settings.rules,
    points: optional('Points for a right answer', form.points, parseWorth),
    penalty: optional('Points off for a wrong answer', form.penalty, (text) => Math.abs(parsePoints(text))),
    blank: optional('Points for no answer', form.blank, parsePoints),
    partial: form.partial || undefined,
    weights: weights.length > 0 ? Object.fromEntries(weights) : undefined,
  };
  return {
    settings: {
      title: form.title,
      rules: definedOnly(rules),
      minScore: optional('Lowest score', form.minScore, parsePoints) ?? null,
      topics: inField('Topics', () => topicsSetIn(form.topics, settings, known)),
      bands: inField('Grades', () => bandsOf(form.bands)),
      reports: { ...settings.reports, hideKey: form.hideKey },
    },
  };
}
