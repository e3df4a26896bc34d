/**
 * A key in few bytes, since every byte makes the printed modules smaller.
 *
 *   1 byte    how many letters are in use; plus 128 if no answer has more than one
 *   1 byte    how many questions follow, from number 1 on
 *   n bytes   their answers, as the digits of one big-endian number: a letter's place, or a bit for each
 *   the rest  only if the key says more than that: deflated JSON, see `Remainder`
 */
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { groupBy } from '../base/collections.js';
import { range } from '../base/numbers.js';
import type { KeyDraft, KeyEntry } from '../key/key.js';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const SINGLE_FLAG = 128;
const LAST_PLAIN_NUMBER = 255;

/** The version, and each thing that is said of some questions with their numbers. Null: not in the key. */
type Remainder = [version: string | null, [said: Partial<KeyEntry> | null, numbers: number[]][]];

interface Digits {
  letters: number;
  single: boolean;
  count: number;
}

const radixOf = ({ letters, single }: Digits) => (single ? BigInt(letters + 1) : 1n << BigInt(letters));
const bytesFor = (digits: Digits) =>
  Math.ceil((radixOf(digits) ** BigInt(digits.count)).toString(16).length / 2);

/** The entry's one answer, if digits can spell it: empty for none. */
function plainAnswer({ number, accepted }: KeyEntry): string | null {
  if (number < 1 || number > LAST_PLAIN_NUMBER || accepted.length > 1) return null;
  if (accepted.length === 0) return '';
  const [{ answer, points }] = accepted;
  const inOrder = [...ALPHABET].filter((letter) => answer.includes(letter)).join('');
  return points === undefined && answer !== '' && answer === inOrder ? answer : null;
}

function toDigit(answer: string, single: boolean): bigint {
  const places = [...answer].map((letter) => ALPHABET.indexOf(letter));
  return BigInt(places.reduce((digit, place) => digit + (single ? place + 1 : 2 ** place), 0));
}

function fromDigit(digit: number, single: boolean): string {
  return [...ALPHABET].filter((_, place) => (single ? digit === place + 1 : digit & (1 << place))).join('');
}

function remainderOf({ version, entries }: KeyDraft, count: number): Uint8Array {
  const said = new Map<number, string>(range(count).map((index) => [index + 1, 'null']));
  for (const entry of entries) {
    // A picture is far larger than a code can hold.
    const { number, accepted, ...rules } = { ...entry, picture: undefined };
    said.set(number, JSON.stringify(plainAnswer(entry) === null ? { accepted, ...rules } : rules));
  }
  const groups = groupBy(said.keys(), (number) => said.get(number) ?? null);
  groups.delete('{}');
  if (version === null && groups.size === 0) return new Uint8Array();
  const remainder: Remainder = [version, [...groups].map(([json, numbers]) => [JSON.parse(json), numbers])];
  return deflateRawSync(JSON.stringify(remainder), { level: 9 });
}

export function packKey(key: KeyDraft): Uint8Array {
  const answers: (string | undefined)[] = [];
  for (const entry of key.entries) {
    const answer = plainAnswer(entry);
    if (answer !== null) answers[entry.number - 1] = answer;
  }
  const plain = Array.from(answers, (answer) => answer ?? '');
  const digits = {
    letters: Math.max(0, ...[...plain.join('')].map((letter) => ALPHABET.indexOf(letter) + 1)),
    single: plain.every((answer) => answer.length <= 1),
    count: plain.length,
  };
  const whole = plain.reduceRight(
    (high, answer) => high * radixOf(digits) + toDigit(answer, digits.single),
    0n,
  );
  return Buffer.concat([
    Uint8Array.of(digits.letters + (digits.single ? SINGLE_FLAG : 0), digits.count),
    Buffer.from(whole.toString(16).padStart(2 * bytesFor(digits), '0'), 'hex'),
    remainderOf(key, digits.count),
  ]);
}

/** Takes only what `packKey` made: the seal around the bytes vouches for that. */
export function unpackKey(bytes: Uint8Array): KeyDraft {
  const digits = { letters: bytes[0] % SINGLE_FLAG, single: bytes[0] >= SINGLE_FLAG, count: bytes[1] };
  const end = 2 + bytesFor(digits);
  let whole = BigInt(`0x${Buffer.from(bytes.subarray(2, end)).toString('hex')}`);
  const entries = new Map<number, KeyEntry>();
  for (let number = 1; number <= digits.count; number++, whole /= radixOf(digits)) {
    const answer = fromDigit(Number(whole % radixOf(digits)), digits.single);
    entries.set(number, { number, accepted: answer === '' ? [] : [{ answer }] });
  }
  const [version, groups]: Remainder =
    end < bytes.length ? JSON.parse(inflateRawSync(bytes.subarray(end)).toString()) : [null, []];
  for (const [said, numbers] of groups) {
    for (const number of numbers) {
      if (said) entries.set(number, { number, accepted: [], ...entries.get(number), ...said });
      else entries.delete(number);
    }
  }
  return { version, entries: [...entries.values()].sort((a, b) => a.number - b.number) };
}
