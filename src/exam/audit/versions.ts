/** Checks that each sheet is scored by the key of the version that its student sat. */
import { groupBy } from '../../base/collections.js';
import { mean, roundTo } from '../../base/numbers.js';
import { versionName } from '../../key/key.js';
import { fieldsWithRole } from '../../layout/roles.js';
import { listed } from '../phrases.js';
import type { NamedKey } from '../scoring/choose-key.js';
import { fitKey } from '../scoring/fit-key.js';
import { scoreAnswers } from '../scoring/score-answers.js';
import { scoreSheet } from '../scoring/score-sheet.js';
import { evidenceFor, pooledTally, TELLING_EVIDENCE, tallyOf } from './fit.js';
import {
  ABOUT_VERSION,
  answersOfKey,
  type Found,
  found,
  lastingId,
  nameOfKey,
  outOf,
  type Paper,
  type Rulebook,
  type Way,
} from './paper.js';

/** Nobody bubbles one of more versions than there are letters. With more, each is printed for one student. */
export const MOST_CHOSEN_VERSIONS = 26;

/** A version's sheets fit the key if they beat guessing by this share of what the best version's do. */
const FITTING_SHARE = 0.6;

const versionOf = ({ fields }: Paper) => versionName(fields.version?.value ?? '');

const scoreUnder = (paper: Paper, { key }: NamedKey, rules: Rulebook) =>
  scoreSheet(paper, key, rules, paper.corrections);

function scoreAs(paper: Paper, other: NamedKey, rules: Rulebook): Way {
  const { version } = other.key;
  return [
    'choose-version',
    `Score it as version ${version} (${outOf(scoreUnder(paper, other, rules))})`,
    [{ kind: 'field', sheet: paper.sheet.id, field: 'version', value: version }],
  ];
}

/** The keys that could score the sheet, the likeliest first. */
function rankedKeys({ sheet, form, corrections, named: own, answers }: Paper, { keys }: Rulebook) {
  if (keys.given.length > MOST_CHOSEN_VERSIONS) return [];
  return keys.given
    .filter(({ key }) => key.version !== null && fitKey(key, form).misfit === null)
    .map((named) => ({
      named,
      evidence: evidenceFor(
        tallyOf(named === own ? answers : scoreAnswers(sheet.reading, form, named.key, corrections)),
      ),
    }))
    .sort((a, b) => b.evidence - a.evidence);
}

export function noKey(paper: Paper, rules: Rulebook): Found[] {
  const { sheet, named, fields } = paper;
  const unclear = fields.version?.doubt;
  if (sheet.ownKey || !rules.keys.hasVersions || (named && !unclear)) return [];
  const version = versionOf(paper);
  const missing = version === null ? 'No version is marked.' : `There is no key for version ${version}.`;
  const ranked = rankedKeys(paper, rules).map((one) => one.named);
  const scores = ranked.map((one) => `${outOf(scoreUnder(paper, one, rules))} as version ${one.key.version}`);
  const choices: Way[] =
    ranked.length > 0
      ? ranked.map((one) => scoreAs(paper, one, rules))
      : [['choose-version', 'Choose its version']];
  return [
    found('no-key', [paper], {
      ...ABOUT_VERSION,
      evidence: `${unclear ? `The version is unclear (${unclear}).` : missing}${scores.length > 0 ? ` It would score ${listed(scores)}.` : ''}`,
      ways:
        version === null || named
          ? choices
          : [['change-key', `Add the key of version ${version}`], ...choices],
    }),
  ];
}

/** Whether the version was printed on the sheet or chosen by the teacher, so that no student got it wrong. */
function isVersionCertain({ form, corrections }: Paper, { keys }: Rulebook): boolean {
  const isPrinted = keys.pooled !== undefined && fieldsWithRole(form, 'version').length === 0;
  return isPrinted || (corrections?.fields.has('version') ?? false);
}

export function betterKey(paper: Paper, rules: Rulebook): Found[] {
  const { named, fields, answers } = paper;
  if (
    !named ||
    named.own ||
    rules.keys.given.length < 2 ||
    fields.version?.doubt ||
    isVersionCertain(paper, rules)
  )
    return [];
  const [best] = rankedKeys(paper, rules);
  if (!best || best.named === named || best.evidence - evidenceFor(tallyOf(answers)) < TELLING_EVIDENCE)
    return [];
  const other = outOf(scoreUnder(paper, best.named, rules));
  return [
    found('better-key', [paper], {
      ...ABOUT_VERSION,
      key: best.named.id,
      basis: [lastingId(paper), named.id],
      evidence: `It scores ${outOf(paper)} by ${nameOfKey(named)}, which it is marked with, but ${other} by ${nameOfKey(best.named)}.`,
      ways: [scoreAs(paper, best.named, rules), ['accept', `Keep the version as marked (${outOf(paper)})`]],
    }),
  ];
}

/** How far the sheets beat guessing, as a share of the questions answered. */
function leadOverGuessing(papers: Paper[]): number {
  const { right, answered, choices } = pooledTally(papers);
  return answered === 0 ? 0 : right / answered - 1 / choices;
}

/**
 * One key scores sheets of several versions. That is right where the versions differ in nothing but their letter, so
 * only the versions that do not fit it are held. Sheets with no version count as one more.
 */
export function oneKeyForVersions(papers: Paper[], named: NamedKey): Found[] {
  const byVersion = groupBy(papers, (paper) => versionOf(paper) ?? '');
  const versions = [...byVersion.keys()].filter(Boolean).sort();
  if (named.own || named.key.version !== null || versions.length < 2) return [];
  const lead = new Map([...byVersion].map(([version, own]) => [version, leadOverGuessing(own)]));
  const best = Math.max(...versions.map((version) => lead.get(version) ?? 0));
  const intro = `The sheets are of versions ${listed(versions)}, but one key scores them all.`;
  const fitting = versions.filter((version) => best > 0 && (lead.get(version) ?? 0) >= FITTING_SHARE * best);
  if (fitting.length === versions.length) {
    const ways: Way[] = [
      ['accept', 'One key is right for all'],
      ['change-key', 'Give a key for each version'],
    ];
    return [
      found('one-key-for-versions', [], {
        about: 'key',
        holds: false,
        key: named.id,
        basis: answersOfKey(named),
        evidence: intro,
        ways,
      }),
    ];
  }
  return [...byVersion].flatMap(([version, own]) => {
    // The other versions have no key to be compared with, so a sheet that may be of one has to show that it fits.
    const mayFit = version === '' || fitting.includes(version);
    const held = mayFit ? own.filter(({ answers }) => evidenceFor(tallyOf(answers)) < TELLING_EVIDENCE) : own;
    if (held.length === 0) return [];
    const whose = version ? `of version ${version}` : 'with no version';
    const which = held.length < own.length ? `Some ${whose} may be of another: they` : `Those ${whose}`;
    const percent = roundTo(mean(held.map((paper) => paper.percent ?? 0)), 0);
    return found('one-key-for-versions', held, {
      about: 'key',
      key: named.id,
      basis: [version, answersOfKey(named)],
      evidence: `${intro} ${which} average only ${percent}% by it.`,
      ways: [
        ['change-key', 'Give a key for each version'],
        ['accept', 'This key is right for them too'],
      ],
    });
  });
}
