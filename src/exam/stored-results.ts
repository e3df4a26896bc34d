import { Grader } from './grade-exam.js';
import { applyRules } from '../key/rules.js';
import type { ExamResults } from './results.js';
import type { KeyChanges } from './scoring/choose-key.js';
import { type KeyLookup, keyLookup } from '../seal/opened-keys.js';
import { listPages } from './stack/list-pages.js';
import { inForce } from './store/correction-log.js';
import type { ExamState } from './store/state.js';

/** Scores what a folder holds, with the same grader for as long as the settings and the key stay the same. */
export class StoredResults {
  private grading?: { stamp: string; grader: Grader; keyFor: KeyLookup };

  constructor(private readonly state: ExamState) {}

  current(): ExamResults {
    const { manifest, store, log } = this.state;
    const corrections = inForce(log);
    const { grader, keyFor } = this.gradingFor(corrections.keys);
    const { sheets, ...rest } = listPages(manifest.files, store, corrections.removed, keyFor);
    return { ...grader.grade(sheets, corrections.sheets), ...rest };
  }

  private gradingFor(keyChanges: KeyChanges) {
    const { opened = {}, settings } = this.state.manifest;
    const { title, keys, rules, roster, bands } = settings;
    const lastKeyChange = this.state.log.findLast(({ change }) => change.kind === 'key');
    const stamp = JSON.stringify([title, keys, opened, rules, roster, bands, lastKeyChange]);
    if (this.grading?.stamp !== stamp) {
      this.grading = {
        stamp,
        grader: new Grader({ title, keys: applyRules(keys, rules), roster, bands }, keyChanges),
        keyFor: keyLookup(opened, rules),
      };
    }
    return this.grading;
  }
}
