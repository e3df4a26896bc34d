import { applyRules } from '../key/rules.js';
import { withTopics } from '../key/topics.js';
import { type KeyLookup, keyLookup } from '../seal/opened-keys.js';
import type { History } from './audit/history.js';
import type { Change } from './change.js';
import { type Corrections, inForce, targetOf } from './corrections.js';
import { Grader } from './grade-exam.js';
import type { GradedExam } from './results.js';
import type { Roster } from './roster/roster.js';
import { listPages, type Stack } from './stack/list-pages.js';
import type { Correction } from './store/correction-log.js';
import type { Manifest } from './store/manifest.js';
import type { ExamState } from './store/state.js';

/** These say which pages the exam has, and belong to one scan. The others follow a paper when it is scanned again. */
const ABOUT_SCANS: Change['kind'][] = ['removed', 'distinct', 'page'];

/** The change as it applies to the latest scan of its paper. */
export function followingRescans(change: Change, replaced: Stack['replaced']): Change {
  if (replaced.size === 0 || change.kind === 'key' || ABOUT_SCANS.includes(change.kind)) return change;
  const sheet = replaced.get(change.sheet) ?? change.sheet;
  if (change.kind !== 'joined') return { ...change, sheet };
  return { ...change, sheet, value: change.value && (replaced.get(change.value) ?? change.value) };
}

function historyOf({ settings, keySources, conflicts }: Manifest, log: Correction[]): History {
  const latest = new Map(conflicts.length > 0 ? log.map(({ id, change }) => [targetOf(change), id]) : []);
  return {
    rules: settings.rules,
    dropped: settings.keys.flatMap(({ entries }) =>
      entries.flatMap(({ role, number }) => (role === 'dropped' ? number : [])),
    ),
    keyScans: keySources.map(({ hash }) => hash),
    changedKeyFiles: keySources.flatMap(({ changed }) => changed ?? []),
    conflicts: conflicts.filter(({ others, since }) =>
      others.every(({ change }) => (latest.get(targetOf(change)) ?? 0) <= since),
    ),
  };
}

/** What was worked out from a manifest and from the latest correction of some kinds. */
interface Kept<T> {
  manifest: Manifest;
  stamp: string;
  value: T;
}

/** Grades what a folder holds, and keeps each stage for as long as all that it rests on stays the same. */
export class StoredResults {
  private grading?: Kept<{ grader: Grader; keyFor: KeyLookup }>;
  private listing?: Kept<Stack>;
  private graded?: Kept<GradedExam> & { stack: Stack };

  constructor(private readonly state: ExamState) {}

  current(): GradedExam {
    const { manifest, log } = this.state;
    const stack = this.stack();
    const stamp = this.stampOf();
    if (this.graded?.stack !== stack || this.graded.stamp !== stamp) {
      const corrections = inForce(log.map(({ change }) => followingRescans(change, stack.replaced)));
      const { sheets, rejected, blankPages } = stack;
      const results = this.gradingFor(corrections).grader.grade(
        sheets,
        corrections,
        historyOf(manifest, log),
      );
      this.graded = { manifest, stamp, stack, value: { ...results, rejected, blankPages } };
    }
    return this.graded.value;
  }

  roster(): Roster | undefined {
    this.current();
    return this.grading?.value.grader.roster;
  }

  stack(): Stack {
    const { manifest, store, log } = this.state;
    const stamp = this.stampOf(ABOUT_SCANS);
    const { listing } = this;
    if (listing?.manifest === manifest && listing.stamp === stamp && listing.value.isCurrent())
      return listing.value;
    const corrections = inForce(log.map(({ change }) => change));
    const value = listPages(manifest.files, store, corrections, this.gradingFor(corrections).keyFor);
    this.listing = { manifest, stamp, value };
    return value;
  }

  private stampOf(kinds?: Change['kind'][]): string {
    const log = this.state.log.filter(({ change }) => kinds?.includes(change.kind) ?? true);
    return JSON.stringify([log.length, log.at(-1)]);
  }

  private gradingFor(corrections: Corrections) {
    const { manifest } = this.state;
    const stamp = this.stampOf(['key']);
    if (this.grading?.manifest !== manifest || this.grading.stamp !== stamp) {
      const { title, rules, roster, bands, minScore } = manifest.settings;
      const keys = applyRules(withTopics(manifest.settings.keys, manifest.settings.topics), rules);
      const grader = new Grader({ title, keys, roster, bands, minScore }, corrections.keys);
      this.grading = { manifest, stamp, value: { grader, keyFor: keyLookup(manifest.opened ?? {}, rules) } };
    }
    return this.grading.value;
  }
}
