/**
 * The audit looks at the whole exam for grades that may be wrong though every box was read right. It is a pure
 * function of the papers and of what people have settled.
 */
import { groupBy, sharingEmpty } from '../../base/collections.js';
import type { Corrections } from '../corrections.js';
import type { NamedKey } from '../scoring/choose-key.js';
import { unscoredAnswers, untypedAnswers } from './answers.js';
import { doubleMarks } from './double-marks.js';
import {
  changedKeyFiles,
  type History,
  keysOfStudents,
  mergeConflicts,
  rulesAcrossVersions,
} from './history.js';
import { keyFitsNobody, keyStopsShort, unusableKey, type WholeExam, wholeExam } from './keys.js';
import { doubledPages, missingPages, pageOrder, scannedAgain } from './pages.js';
import type { Found, Paper, Rulebook } from './paper.js';
import { rowOff } from './row-off.js';
import { oddSheets } from './odd-sheets.js';
import { sharedStudents, whoseSheet } from './students.js';
import { betterKey, noKey, oneKeyForVersions } from './versions.js';

export interface Audit {
  open: Found[];
  settled: Found[];
  /** The IDs of the sheets that stay out of the statistics. */
  setAside: ReadonlySet<string>;
}

/** These compare a sheet with other keys, which is the costly part, and depend on nothing but the paper. */
const slipsByPaper = new WeakMap<Paper, Found[]>();

function slipsOf(paper: Paper, rules: Rulebook): Found[] {
  let slips = slipsByPaper.get(paper);
  if (!slips) {
    const version = [...noKey(paper, rules), ...betterKey(paper, rules)];
    slips = version.length > 0 ? version : sharingEmpty(rowOff(paper));
    slipsByPaper.set(paper, slips);
  }
  return slips;
}

interface Context {
  rules: Rulebook;
  history: History;
  exam: WholeExam;
  isOpen: (one: Found) => boolean;
}

/** A fault of the key makes every sheet look odd, so the sheets' own slips are raised only once the key is trusted. */
function auditKey(papers: Paper[], named: NamedKey, { rules, history, isOpen, exam }: Context): Found[] {
  const dropped = new Set([
    ...(history.dropped ?? []),
    ...(history.rules?.drop ?? []),
    ...(history.rules?.versions?.[named.key.version ?? '']?.drop ?? []),
  ]);
  const versions = oneKeyForVersions(papers, named);
  const held = new Set(versions.filter(isOpen).flatMap(({ finding }) => finding.sheets));
  const rest = papers.filter(({ sheet }) => !held.has(sheet.id));
  const ofSheets = rest.flatMap((paper) => slipsOf(paper, rules));
  const unclear = ofSheets.filter(({ finding }) => finding.kind === 'no-key');
  const slips = ofSheets.filter(({ finding }) => finding.kind !== 'no-key');
  const wrongKey = keyFitsNobody(rest, named, slips, exam);
  return [
    ...unusableKey(papers, named),
    ...versions,
    ...wrongKey,
    ...(named.own ? [] : keyStopsShort(papers, named, dropped, exam)),
    ...unclear,
    ...(wrongKey.some(isOpen) ? [] : slips),
  ];
}

/** A sheet that is graded alone has no class to be compared with. It is checked only for what leaves it without a score. */
export function auditAlone(paper: Paper, rules: Rulebook): Found[] {
  const ofKey = paper.named ? unusableKey([paper], paper.named) : [];
  return [
    ...whoseSheet(paper),
    ...noKey(paper, rules),
    ...ofKey,
    ...missingPages(paper),
    ...unscoredAnswers([paper]),
  ];
}

export function audit(
  papers: Paper[],
  rules: Rulebook,
  corrections: Corrections,
  history: History = {},
): Audit {
  const isOpen = ({ finding }: Found) => !corrections.settled.has(finding.id);
  const isTyped = (page: string) => corrections.pages.get(page)?.typed ?? false;
  const odd = [...oddSheets(papers, rules.hasRoster, isTyped), ...keysOfStudents(papers, history)];
  const setAside = new Set(odd.filter(isOpen).flatMap(({ finding }) => finding.sheets));
  const counted = papers.filter(({ sheet }) => !setAside.has(sheet.id));
  const byKey = groupBy(counted, ({ named }) => named ?? null);
  const context = { rules, history, isOpen, exam: wholeExam(counted) };
  const all = [
    changedKeyFiles(counted, history.changedKeyFiles),
    rulesAcrossVersions(rules.keys, history.rules),
    [...byKey].flatMap(([named, own]) => auditKey(own, named, context)),
    counted.flatMap((paper) => (paper.named ? [] : slipsOf(paper, rules))),
    odd,
    counted.flatMap(whoseSheet),
    sharedStudents(papers),
    pageOrder(counted),
    papers.flatMap((paper) => [...missingPages(paper), ...doubledPages(paper), ...scannedAgain(paper)]),
    mergeConflicts(papers, history.conflicts),
    counted.flatMap((paper) => untypedAnswers(paper, isTyped)),
    doubleMarks(counted),
    unscoredAnswers(counted),
  ].flat();
  return { open: all.filter(isOpen), settled: all.filter((one) => !isOpen(one)), setAside };
}
