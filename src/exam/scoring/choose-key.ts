import { createHash } from 'node:crypto';
import { toSourceLabels } from '../../key/items.js';
import { type Key, type QuestionKey, versionName } from '../../key/key.js';
import { changeQuestion, type KeyChange, translateChange } from '../../key/rules.js';
import type { FieldReading } from '../../read/reading.js';

/** A key as it is scored with, and the names of the group of sheets that share it. */
export interface NamedKey {
  id: string;
  label: string;
  key: Key;
  /** The key before the changes that were made in review. */
  given: Key;
  /** Whether it came with a sheet. */
  own: boolean;
}

export type KeyChanges = ReadonlyMap<string, ReadonlyMap<number, KeyChange>>;

/** The ID of the key that all versions were shuffled from. */
export const POOLED_KEY = 'items';

const idOfVersion = (version: string | null) => (version === null ? 'key' : `version-${version}`);

/** A question under the number and the labels that it has in the source. */
export function inSourceTerms(question: QuestionKey): QuestionKey {
  if (!question.item) return question;
  const accepted = question.accepted.map((one) => ({ ...one, answer: toSourceLabels(one.answer, question) }));
  return {
    ...question,
    number: question.item.number,
    accepted,
    item: { ...question.item, labels: undefined },
  };
}

/** The keys of an exam, with a person's changes applied. */
export class KeyRing {
  /** The keys that the teacher gave, without those that came with sheets. */
  readonly given: NamedKey[];
  /** The source of all versions, where every question of every key names its item. */
  readonly pooled?: NamedKey;
  private readonly named = new Map<string, NamedKey>();
  private readonly adopted = new WeakMap<Key, NamedKey>();

  constructor(
    keys: Key[],
    private readonly changes?: KeyChanges,
  ) {
    this.given = keys.map((key) =>
      this.add(idOfVersion(key.version), key.version === null ? '' : `Version ${key.version}`, key, false),
    );
    const questions = this.given.flatMap(({ key }) => key.questions);
    if (questions.length > 0 && questions.every(({ item }) => item)) {
      const items = new Map(questions.reverse().map((question) => [question.item?.number, question]));
      const key = {
        version: null,
        questions: [...items.values()].map(inSourceTerms).sort((a, b) => a.number - b.number),
      };
      this.pooled = { id: POOLED_KEY, label: '', key, given: key, own: false };
    }
  }

  /** Whether a sheet's version chooses its key. */
  get hasVersions(): boolean {
    return this.given.length > 1 || this.given.some(({ key }) => key.version !== null);
  }

  /** The exam's keys, then each different key that a sheet has brought. */
  all(): NamedKey[] {
    return [...this.named.values()];
  }

  /** Undefined where no key is for the sheet's version. */
  choose(ownKey: Key | undefined, version: FieldReading | undefined): NamedKey | undefined {
    if (ownKey) return this.adopt(ownKey);
    return (
      this.named.get(idOfVersion(versionName(version?.value ?? ''))) ?? this.named.get(idOfVersion(null))
    );
  }

  private adopt(key: Key): NamedKey {
    let named = this.adopted.get(key);
    if (!named) {
      const digest = createHash('sha256').update(JSON.stringify(key.questions)).digest('hex');
      const id = `own-${digest.slice(0, 16)}`;
      named = this.named.get(id) ?? this.add(id, `Key ${this.named.size - this.given.length + 1}`, key, true);
      this.adopted.set(key, named);
    }
    return named;
  }

  private changeOf(id: string, question: QuestionKey): KeyChange | undefined {
    const ofItem = question.item && this.changes?.get(POOLED_KEY)?.get(question.item.number);
    if (ofItem) return translateChange(ofItem, inSourceTerms(question), question);
    return this.changes?.get(id)?.get(question.number);
  }

  private add(id: string, label: string, given: Key, own: boolean): NamedKey {
    const questions = given.questions.map((question) => {
      const change = this.changeOf(id, question);
      return change ? changeQuestion(question, change) : question;
    });
    const named = { id, label, key: { ...given, questions }, given, own };
    this.named.set(id, named);
    return named;
  }
}
