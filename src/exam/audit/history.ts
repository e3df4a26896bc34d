/** Findings that come from how the exam was set up, and not from what is on its sheets. */
import type { Rules } from '../../key/rules.js';
import type { Change } from '../change.js';
import { listed, namedQuestions, spanned } from '../phrases.js';
import type { KeyRing } from '../scoring/choose-key.js';
import { pagesOf } from '../submissions/pages-of.js';
import { type Found, found, type Paper, removalOf, type Way } from './paper.js';

/** A key's file that is no longer what it was when the key was read from it. */
export interface ChangedKeyFile {
  path: string;
  /** Of its content now. */
  hash: string;
  /** Those whose keys came from it. */
  versions: (string | null)[];
  /** The questions at which it now says something else. Empty where it can no longer be compared. */
  questions: number[];
}

/** Two folders that were merged said different things. */
export interface Conflict {
  /** The page that it is about. If left out, it is about every sheet. */
  sheet?: string;
  question?: number;
  evidence: string;
  /** What the other folders said, where a correction can say so. */
  others: { label: string; change: Change }[];
}

/** What an exam's folder knows beyond its keys and readings. */
export interface History {
  /** The rules that the keys were made with. */
  rules?: Rules;
  /** The questions that a key's file drops in so many words. */
  dropped?: number[];
  /** The hashes of the files that the keys were read from, with which the IDs of their pages begin. */
  keyScans?: string[];
  changedKeyFiles?: ChangedKeyFile[];
  conflicts?: Conflict[];
}

export const isKeyScan = ({ sheet }: Paper, { keyScans = [] }: History = {}) =>
  keyScans.some((hash) => sheet.id.startsWith(hash));

/** The key was read from this very scan, which names a student on the roster. */
export function keysOfStudents(papers: Paper[], history: History): Found[] {
  return papers
    .filter((paper) => papers.length > 1 && isKeyScan(paper, history))
    .map((paper) =>
      found('key-sheet', [paper], {
        about: 'student',
        evidence: 'The key was read from this very scan, so it cannot but have every answer right.',
        ways: [
          ['remove', 'Take it out', removalOf(paper)],
          ['accept', "It is a student's sheet"],
        ],
      }),
    );
}

export function changedKeyFiles(papers: Paper[], files: ChangedKeyFile[] = []): Found[] {
  return files.map(({ path, hash, versions, questions }) => {
    const scored = papers.filter(({ named }) => named && !named.own && versions.includes(named.key.version));
    const where = questions.length > 0 ? `, at ${namedQuestions(questions, spanned)}` : '';
    return found('key-file-changed', scored, {
      about: 'key',
      holds: questions.length > 0,
      basis: [path, hash],
      evidence: `The key's file ${path} has changed since it was read${where}. The scores are still by the earlier key.`,
      ways: [
        ['change-key', 'Give the key again'],
        ['accept', 'Keep the earlier key'],
      ],
    });
  });
}

/** Unless the keys say which questions are the same item, a rule by number reaches another question in each version. */
export function rulesAcrossVersions(
  keys: KeyRing,
  { drop = [], free = [], bonus = [], weights, accept }: Rules = {},
): Found[] {
  const named = [...drop, ...free, ...bonus, ...Object.keys({ ...weights, ...accept }).map(Number)];
  if (named.length === 0 || keys.given.length < 2 || keys.pooled) return [];
  const numbers = [...new Set(named)].sort((a, b) => a - b);
  const versions = listed(keys.given.map(({ key }) => key.version ?? ''));
  return [
    found('rule-across-versions', [], {
      about: 'key',
      holds: false,
      basis: numbers,
      evidence: `The rule for question ${spanned(numbers)} applies to that number in every version (${versions}), though it may be a different question in each.`,
      ways: [
        ['change-key', 'Name the question in each version'],
        ['accept', 'The number is right for every version'],
      ],
    }),
  ];
}

export function mergeConflicts(papers: Paper[], conflicts: Conflict[] = []): Found[] {
  if (conflicts.length === 0) return [];
  const byPage = new Map(papers.flatMap((paper) => pagesOf(paper.sheet).map(({ id }) => [id, paper])));
  return conflicts.flatMap(({ sheet, question, evidence, others }) => {
    const paper = byPage.get(sheet ?? '');
    if (sheet !== undefined && !paper) return [];
    const ways = others.map(({ label, change }): Way => [
      change.kind === 'key' ? 'change-key' : 'correct-answer',
      label,
      [change],
    ]);
    return found('merge-conflict', paper ? [paper] : papers, {
      about: paper ? 'answer' : 'key',
      question,
      basis: [sheet, evidence],
      evidence,
      ways: [
        ['accept', 'Keep what is in force'],
        ...(ways.length > 0 ? ways : [['change-key', 'Give the key and its rules again'] as Way]),
      ],
    });
  });
}
