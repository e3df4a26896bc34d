import { resolve } from 'node:path';
import { blaming, InputError } from '../base/errors.js';
import { definedOnly } from '../base/collections.js';
import type { KeyFile } from '../key/key.js';
import { readKeys } from '../exam/keys/load-keys.js';
import { parseAccepted, parsePoints, parseQuestions, parseWorth } from '../key/notation.js';
import { addRules, type Rules } from '../key/rules.js';
import { type Gradebook, GRADEBOOKS } from '../exam/output/gradebook-formats.js';
import { readRoster } from '../exam/roster/read-roster.js';
import { parseBands } from '../exam/scoring/bands.js';
import type { ExamSettings } from '../exam/store/manifest.js';
import type { Layout } from '../layout/layout.js';
import type { SealedFlags } from './secret.js';

/** The options of `grade exam`, as typed. */
export interface ExamOptions extends SealedFlags {
  output: string;
  key?: string[];
  roster?: string;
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
  grades?: string;
  export?: string[];
  assignment?: string;
  reports: boolean;
  hideKey?: boolean;
  paper?: 'letter' | 'a4';
  font?: string;
  remove?: string[];
  undo?: boolean;
  jobs?: number;
  strict?: boolean;
}

/** Parses `5-8=VALUE` pairs into the values given for each question. */
function byQuestion<T>(pairs: string[], parse: (values: string[]) => T): Record<number, T> {
  const values = new Map<number, string[]>();
  for (const pair of pairs) {
    const [, questions, value] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (!value)
      throw new InputError(`"${pair}" lacks a question or a value.`, 'Write it like 12=C or 5-8=2.');
    for (const number of parseQuestions(questions))
      values.set(number, [...(values.get(number) ?? []), value]);
  }
  return Object.fromEntries(Array.from(values, ([number, given]) => [number, parse(given)]));
}

function plainAnswers(texts: string[]): string[] {
  const accepted = texts.flatMap(parseAccepted);
  if (accepted.every(({ points }) => points === undefined)) return accepted.map(({ answer }) => answer);
  throw new InputError('An answer accepted here earns full points.', 'Give points by answer in a key table.');
}

async function rulesOf(options: ExamOptions): Promise<Rules> {
  const parsed = <Given, T>(name: string, given: Given | undefined, parse: (given: Given) => T) =>
    blaming(`--${name}`, () => (given === undefined ? undefined : parse(given)));
  const questions = (lists: string[]) => lists.flatMap(parseQuestions);
  return definedOnly({
    points: await parsed('points', options.points, parseWorth),
    penalty: await parsed('penalty', options.penalty, (text) => Math.abs(parsePoints(text))),
    blank: await parsed('blank', options.blank, parsePoints),
    partial: options.partial,
    weights: await parsed('weight', options.weight, (pairs) =>
      byQuestion(pairs, (all) => parseWorth(all[all.length - 1])),
    ),
    accept: await parsed('accept', options.accept, (pairs) => byQuestion(pairs, plainAnswers)),
    bonus: await parsed('bonus', options.bonus, questions),
    free: await parsed('free', options.free, questions),
    drop: await parsed('drop', options.drop, questions),
  });
}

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

async function layoutOf(name: string): Promise<Layout | null> {
  return name === 'auto' ? null : (await import('../exam/load-layout.js')).loadLayout(name);
}

/** What the options change in the settings that the folder remembers. All files are read and checked here. */
export async function settingsOf(
  options: ExamOptions,
  old: ExamSettings,
): Promise<{ settings: Partial<ExamSettings>; warnings: string[] }> {
  const { title, assignment, hideKey, paper, font, grades } = options;
  if (font !== undefined) await (await import('../pdf/fonts.js')).loadFonts(font);
  const sealed = options.sealed ?? old.sealed;
  if (sealed && options.key) {
    const remedy = 'Grade a sheet whose code is ruined with --key in a folder of its own.';
    throw new InputError('This exam scores each sheet by its sealed key, so --key has no use.', remedy);
  }
  const given = await rulesOf(options);
  const exports = [...new Set([...old.exports, ...gradebooksOf(options.export ?? [])])];
  const bands = grades === undefined ? undefined : await blaming('--grades', () => parseBands(grades));
  const layout = options.layout === undefined ? old.layout : await layoutOf(options.layout);
  const keys = options.key && (await readKeys(options.key, { layout: layout ?? undefined }));
  const roster = options.roster === undefined ? undefined : await readRoster(options.roster);
  const warnings = [...(keys ? [...keys.warnings, ...doubtAdvice(keys)] : []), ...(roster?.warnings ?? [])];

  const hasRules = Object.keys(given).length > 0;
  const keyed = sealed || (keys?.drafts ?? old.keys).length > 0;
  if (!keyed && hasRules) throw new InputError('Scoring rules need a key.', 'Add --key.');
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
      roster: roster?.roster,
      bands,
      exports,
      reports,
    },
    warnings,
  };
}
