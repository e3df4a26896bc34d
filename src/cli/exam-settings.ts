import { resolve } from 'node:path';
import { blaming, InputError } from '../base/errors.js';
import { definedOnly } from '../base/collections.js';
import type { KeyDraft, KeyFile } from '../key/key.js';
import { readKeys } from '../exam/keys/load-keys.js';
import { parsePoints, parseWorth } from '../key/notation.js';
import { questionsIn } from '../key/question-lists.js';
import { addRules, followItems, type Rules } from '../key/rules.js';
import { questionName, type TopicsByQuestion } from '../key/topics.js';
import { parseQuestionRules } from '../key/typed-rules.js';
import { type Gradebook, GRADEBOOKS } from '../exam/output/gradebook-formats.js';
import { readRoster } from '../exam/roster/read-roster.js';
import type { RosterFile } from '../exam/roster/roster.js';
import { parseBands } from '../exam/scoring/bands.js';
import type { ExamSettings } from '../exam/store/manifest.js';
import type { Layout } from '../layout/layout.js';
import type { CorrectionOptions } from './exam-corrections.js';
import type { SealedFlags } from './secret.js';

/** The options of `grade exam`, as typed. */
export interface ExamOptions extends SealedFlags, CorrectionOptions {
  output: string;
  key?: string[];
  roster?: string;
  idColumn?: string;
  nameColumn?: string;
  layout?: string;
  title?: string;
  points?: string;
  weight?: string[];
  penalty?: string;
  blank?: string;
  partial?: boolean;
  accept?: string[];
  bonus?: string[];
  free?: string[];
  drop?: string[];
  minScore?: string;
  topic?: string[];
  grades?: string;
  export?: string[];
  assignment?: string;
  reports: boolean;
  hideKey?: boolean;
  paper?: 'letter' | 'a4';
  font?: string;
  undo?: boolean;
  jobs?: number;
  strict?: boolean;
}

const parsed = <Given, T>(name: string, given: Given | undefined, parse: (given: Given) => T) =>
  blaming(`--${name}`, () => (given === undefined ? undefined : parse(given)));

async function rulesOf(options: ExamOptions): Promise<Rules> {
  return definedOnly({
    points: await parsed('points', options.points, parseWorth),
    penalty: await parsed('penalty', options.penalty, (text) => Math.abs(parsePoints(text))),
    blank: await parsed('blank', options.blank, parsePoints),
    partial: options.partial,
    ...parseQuestionRules(options),
  });
}

/** `Algebra=1-5,9` or `Algebra=B:2-6` adds that topic to those questions. */
function topicsOf(pairs: string[], keys: KeyDraft[], earlier: TopicsByQuestion = {}): TopicsByQuestion {
  const topics = { ...earlier };
  for (const pair of pairs) {
    const [, topic, questions] = /^\s*(\S.*?)\s*=([^=]+)$/.exec(pair) ?? [];
    if (!questions)
      throw new InputError(`"${pair}" lacks a topic or its questions.`, 'Write it like Algebra=1-5,9.');
    for (const name of questionsIn(questions, keys.length > 0 ? keys : undefined).map(questionName))
      topics[name] = [...new Set([...(topics[name] ?? []), topic])];
  }
  return topics;
}

const parseMinScore = (text: string) => (text.trim().toLowerCase() === 'none' ? null : parsePoints(text));

function gradebooksOf(lists: string[]): Gradebook[] {
  return lists
    .flatMap((list) => list.split(','))
    .map((name) => {
      const gradebook = GRADEBOOKS.find((known) => known === name.trim().toLowerCase());
      if (gradebook) return gradebook;
      throw new InputError(
        `"${name}" is not a gradebook.`,
        `Choose from ${GRADEBOOKS.join(', ')}.`,
        '--export',
      );
    });
}

function doubtAdvice({ drafts }: KeyFile): string[] {
  const number = drafts.flatMap(({ entries }) => entries).find(({ doubt }) => doubt)?.number;
  if (number === undefined) return [];
  return [
    `Settle a doubt on the key in grade review, or as in --accept ${number}=ANSWER or --drop ${number}.`,
  ];
}

/** A second `--accept` for a question is the way to mend the first, so it replaces that. */
function lapsedAnswers(earlier: Rules, later: Rules): string[] {
  return Object.entries(later.accept ?? {}).flatMap(([number, answers]) => {
    const lapsed = earlier.accept?.[Number(number)]?.filter((answer) => !answers.includes(answer)) ?? [];
    return lapsed.map(
      (answer) => `The earlier --accept ${number}=${answer} no longer applies. Give it too to keep it.`,
    );
  });
}

async function rosterOf({ roster, idColumn, nameColumn }: ExamOptions): Promise<RosterFile | undefined> {
  if (roster !== undefined) return readRoster(roster, { idColumn, nameColumn });
  if (idColumn === undefined && nameColumn === undefined) return undefined;
  const option = idColumn === undefined ? '--name-column' : '--id-column';
  throw new InputError('It says how to read a roster, and none is given.', 'Add --roster.', option);
}

async function layoutOf(name: string): Promise<Layout | null> {
  return name === 'auto' ? null : (await import('../exam/load-layout.js')).loadLayout(name);
}

/** What the options change in the settings that the folder remembers. All files are read and checked here. */
export async function settingsOf(
  options: ExamOptions,
  old: ExamSettings,
): Promise<{ settings: Partial<ExamSettings>; warnings: string[]; notes: string[] }> {
  const { title, assignment, hideKey, paper, font, grades } = options;
  if (font !== undefined) await (await import('../pdf/fonts.js')).loadFonts(font);
  const sealed = options.sealed ?? old.sealed;
  if (sealed && options.key) {
    const remedy = 'Grade a sheet whose code is ruined with --key in a folder of its own.';
    throw new InputError('This exam scores each sheet by its sealed key, so --key has no use.', remedy);
  }
  const typed = await rulesOf(options);
  const exports = [...new Set([...old.exports, ...gradebooksOf(options.export ?? [])])];
  const bands = await parsed('grades', grades, parseBands);
  const minScore = await parsed('min-score', options.minScore, parseMinScore);
  const layout = options.layout === undefined ? old.layout : await layoutOf(options.layout);
  const keys = options.key && (await readKeys(options.key, { layout: layout ?? undefined }));
  const topics = await parsed('topic', options.topic, (pairs) =>
    topicsOf(pairs, keys?.drafts ?? old.keys, old.topics),
  );
  const roster = await rosterOf(options);
  const warnings = [...(keys ? [...keys.warnings, ...doubtAdvice(keys)] : []), ...(roster?.warnings ?? [])];

  const hasRules = Object.keys(typed).length > 0;
  const keyed = sealed || (keys?.drafts ?? old.keys).length > 0;
  if (!keyed && hasRules) throw new InputError('Scoring rules need a key.', 'Add --key.');
  const given = followItems(typed, keys?.drafts ?? old.keys);
  const anew = keys ? '--key' : options.sealed && '--sealed';
  const lapsed = anew ? Object.keys(old.rules).filter((rule) => !(rule in given)) : [];
  if (lapsed.length > 0)
    warnings.push(`With ${anew} given again, these earlier rules no longer apply: ${lapsed.join(', ')}.`);
  if (!anew) warnings.push(...lapsedAnswers(old.rules, given));
  const rules = anew ? given : hasRules ? addRules(old.rules, given) : undefined;
  const reports = { ...old.reports, ...definedOnly({ hideKey, paper, font: font && resolve(font) }) };
  return {
    settings: {
      title,
      assignment,
      layout,
      keys: sealed ? [] : keys?.drafts,
      sealed,
      rules,
      minScore,
      topics,
      roster: roster?.roster,
      bands,
      exports,
      reports,
    },
    warnings,
    notes: [...(keys?.notes ?? []), ...(roster?.notes ?? [])],
  };
}
