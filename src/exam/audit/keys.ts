/** Checks a key against the sheets that it scores. */
import { groupBy } from '../../base/collections.js';
import { counted, namedQuestions, spanned } from '../phrases.js';
import type { NamedKey } from '../scoring/choose-key.js';
import { fitKey } from '../scoring/fit-key.js';
import { hasWritingSpace } from '../scoring/question-labels.js';
import { agreementOf, FEWEST_SHEETS } from './agreement.js';
import { evidenceFor, pooledTally, TELLING_EVIDENCE } from './fit.js';
import { answersOfKey, type Found, found, nameOfKey, type Paper, type Way } from './paper.js';

/** Students slip one by one. Where this share of a key's sheets make the same slip, the slip is the key's. */
const SHARE_OF_ONE_SLIP = 0.4;

/** A question that this share of the class answered was on the exam. Fewer are stray marks. */
const ANSWERED_SHARE = 0.5;

const percent = (share: number) => `${Math.round(100 * share)}%`;

/** The key cannot be this form's, or was itself not read beyond doubt. Neither can be accepted as it is. */
export function unusableKey(papers: Paper[], named: NamedKey): Found[] {
  const misfits = [...groupBy(papers, ({ form }) => fitKey(named.key, form).misfit)].map(([evidence, own]) =>
    found('key-misfit', own, {
      about: 'key',
      key: named.id,
      basis: [named.id, evidence],
      evidence,
      ways: [['change-key', 'Mend the key']],
    }),
  );
  const doubted = named.key.questions.filter(({ doubt }) => doubt !== null).map(({ number }) => number);
  if (doubted.length === 0) return misfits;
  const evidence = `The key's scan is in doubt at ${namedQuestions(doubted, spanned)}.`;
  const ways: Way[] = [['change-key', "Confirm or correct the key's answers"]];
  return [
    ...misfits,
    found('key-in-doubt', papers, { about: 'key', key: named.id, basis: named.id, evidence, ways }),
  ];
}

/** With fewer answers than this, a class that knows half of them could well look as if it guessed. */
const FEWEST_ANSWERS = 40;

/** What the whole exam says of its keys. A small class in several versions has too few sheets of each to say it. */
export interface WholeExam {
  sheets: number;
  /** Whether guessing explains all the answers better than the keys do, or the class contradicts one of the keys. */
  doubtsKeys(): boolean;
}

function doubtsKeys(papers: Paper[]): boolean {
  const byKey = [...groupBy(papers, ({ named }) => named ?? null).values()];
  const scored = byKey.flat();
  const tally = pooledTally(scored);
  if (scored.length < FEWEST_SHEETS || tally.answered < FEWEST_ANSWERS) return false;
  return evidenceFor(tally) < 0 || byKey.some((own) => agreementOf(own).isWrongKey);
}

export function wholeExam(papers: Paper[]): WholeExam {
  let verdict: boolean | undefined;
  return { sheets: papers.length, doubtsKeys: () => (verdict ??= doubtsKeys(papers)) };
}

function doubtOfKey(papers: Paper[], named: NamedKey, evidence: string): Found {
  return found('key-fits-nobody', papers, {
    about: 'key',
    key: named.id,
    basis: answersOfKey(named),
    evidence,
    ways: [
      ['change-key', 'Give the right key'],
      ['accept', 'The key is right'],
    ],
  });
}

/** `slips` are the findings on single sheets that a fault of the key would explain. */
export function keyFitsNobody(papers: Paper[], named: NamedKey, slips: Found[], exam: WholeExam): Found[] {
  if (papers.length < FEWEST_SHEETS) {
    const fits = evidenceFor(pooledTally(papers)) >= TELLING_EVIDENCE;
    if (fits || named.own || slips.length >= papers.length || !exam.doubtsKeys()) return [];
    const evidence = `By ${nameOfKey(named)} its sheets do hardly better than guessing, like others in the class. It may be the key of another exam.`;
    return [doubtOfKey(papers, named, evidence)];
  }
  const [common] = [...groupBy(slips, ({ finding }) => `${finding.kind} ${finding.key}`).values()].filter(
    ({ length }) => length >= Math.max(FEWEST_SHEETS, SHARE_OF_ONE_SLIP * papers.length),
  );
  const { withKey, withClass, disputed, questions, isWrongKey } = agreementOf(papers);
  if (!common && !isWrongKey) return [];
  const slip =
    common?.[0].finding.kind === 'row-off'
      ? 'fit it better a row off'
      : "fit another version's key far better";
  const evidence = [
    `Only ${percent(withKey)} of the answers agree with ${nameOfKey(named)}, while ${percent(withClass)} agree with the rest of the class.`,
    `At ${disputed.length} of ${counted(questions, 'question')} another answer is commoner than the key's.`,
    common
      ? `${common.length} of its ${papers.length} sheets ${slip}.`
      : 'It may be the key of another exam.',
  ].join(' ');
  return [doubtOfKey(papers, named, evidence)];
}

/** The questions that most of the sheets answer and the key does not, unless the teacher dropped them. */
function lackedQuestions(papers: Paper[], dropped: ReadonlySet<number>): number[] {
  const counts = new Map<number, number>();
  for (const { answers, form } of papers) {
    for (const { number, answer, key } of answers) {
      const isLacked =
        key === null || (key.role === 'dropped' && key.accepted.length === 0 && key.kind !== 'written');
      if (isLacked && (answer !== '' || hasWritingSpace(form, number)))
        counts.set(number, (counts.get(number) ?? 0) + 1);
    }
  }
  const lacked = [...counts].filter(
    ([number, count]) => count > ANSWERED_SHARE * papers.length && !dropped.has(number),
  );
  return lacked.map(([number]) => number).sort((a, b) => a - b);
}

/**
 * A key that lacks a few questions was probably cut short, and holds the class. One that lacks most scores a single
 * section on purpose, and one or two sheets say little about the exam: these get a warning only.
 */
export function keyStopsShort(
  papers: Paper[],
  named: NamedKey,
  dropped: ReadonlySet<number>,
  exam: WholeExam,
): Found[] {
  const lacked = lackedQuestions(papers, dropped);
  if (lacked.length === 0) return [];
  const answered = named.key.questions.filter(({ accepted }) => accepted.length > 0).length;
  const verb = lacked.length === 1 ? 'It is' : 'They are';
  return [
    found('key-stops-short', papers, {
      about: 'key',
      key: named.id,
      holds: exam.sheets >= FEWEST_SHEETS && lacked.length < answered,
      basis: [named.id, named.given.questions.map(({ number }) => number)],
      evidence: `Most sheets answer ${namedQuestions(lacked, spanned)}, which ${nameOfKey(named)} lacks. ${verb} not scored.`,
      ways: [
        ['change-key', 'Complete the key'],
        ['accept', 'Leave them out of the score'],
      ],
    }),
  ];
}
