import { createHash } from 'node:crypto';
import type { FieldReading } from '../../read/reading.js';
import { type Key, versionName } from '../../key/key.js';
import { changeQuestion, type KeyChange } from '../../key/rules.js';
import type { OpenDoubt } from '../results.js';

/** A key as it is scored with, and the names of the group of sheets that share it. */
export interface NamedKey {
  id: string;
  label: string;
  key: Key;
  /** Whether it came with a sheet. */
  own: boolean;
}

export type KeyChanges = ReadonlyMap<string, ReadonlyMap<number, KeyChange>>;

/** The keys of an exam, with a person's changes applied. */
export class KeyRing {
  private readonly named = new Map<string, NamedKey>();

  constructor(
    private readonly keys: Key[],
    private readonly changes?: KeyChanges,
  ) {
    for (const key of keys) {
      const { version } = key;
      this.add({
        id: idOfVersion(version),
        label: version === null ? '' : `Version ${version}`,
        key,
        own: false,
      });
    }
  }

  /** The exam's keys, then each different key that a sheet has brought. */
  all(): NamedKey[] {
    return [...this.named.values()];
  }

  /** The key for a sheet, and a doubt if the choice rests on one or no key fits. */
  choose(
    ownKey: Key | undefined,
    version: FieldReading | undefined,
  ): { named?: NamedKey; doubt?: OpenDoubt } {
    if (ownKey) return { named: this.adopt(ownKey) };
    const common = this.named.get(idOfVersion(null));
    if (this.keys.every((key) => key.version === null)) return { named: common };
    const wanted = versionName(version?.value ?? '');
    const named = this.named.get(idOfVersion(wanted)) ?? common;
    const missing = wanted === null ? 'no version is marked' : `there is no key for version ${wanted}`;
    const reason = version?.doubt ?? (named ? null : missing);
    return reason === null
      ? { named }
      : { named, doubt: { about: 'field', field: 'version', reason, confidence: 0 } };
  }

  private adopt(key: Key): NamedKey {
    const digest = createHash('sha256').update(JSON.stringify(key.questions)).digest('hex');
    const id = `own-${digest.slice(0, 16)}`;
    const label = `Key ${this.named.size - this.keys.length + 1}`;
    return this.named.get(id) ?? this.add({ id, label, key, own: true });
  }

  private add(named: NamedKey): NamedKey {
    const changes = this.changes?.get(named.id);
    const questions = named.key.questions.map((question) => {
      const change = changes?.get(question.number);
      return change ? changeQuestion(question, change) : question;
    });
    const changed = { ...named, key: { ...named.key, questions } };
    this.named.set(named.id, changed);
    return changed;
  }
}

function idOfVersion(version: string | null): string {
  return version === null ? 'key' : `version-${version}`;
}
