/**
 * The bytes of a sealed key:
 *
 *   magic (1) | format (1) | salt (8) | nonce (8) | the packed key, encrypted | tag (8)
 *
 * AES-256-CCM, the authenticated mode that is made for short tags, under a key from scrypt.
 * The tag covers the header too.
 *
 * Format 2 has the same bytes. It marks a key that says more than release 0.1 knows of, such as a range of numbers,
 * so that that release refuses the key and does not score by a part of it.
 */
import { createCipheriv, createDecipheriv, randomBytes, scrypt } from 'node:crypto';
import { definedOnly } from '../base/collections.js';
import { InputError, SheetRefused } from '../base/errors.js';
import type { KeyDraft, KeyEntry } from '../key/key.js';
import { packKey, unpackKey } from './pack-key.js';

/** No UTF-8 text begins with this byte, so other people's codes do not. */
const MAGIC = 0xa8;
const LATEST_FORMAT = 2;
/** What a key of format 1 can say of a question. */
const FORMAT_1_MEMBERS = [
  'number',
  'accepted',
  'points',
  'wrong',
  'blank',
  'partial',
  'role',
  'doubt',
  'picture',
];
export const SALT_BYTES = 8;
const [NONCE_BYTES, TAG_BYTES] = [8, 8];
const HEADER_BYTES = 2 + SALT_BYTES + NONCE_BYTES;
const CIPHER = 'aes-256-ccm';
/** 128 MB and about a third of a second for each guess at the secret. Part of the format. */
const SCRYPT = { N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 };

function formatFor({ entries }: KeyDraft): number {
  const saysMore = (entry: KeyEntry) =>
    entry.accepted.some(({ range }) => range) ||
    Object.keys(definedOnly(entry)).some((member) => !FORMAT_1_MEMBERS.includes(member));
  return entries.some(saysMore) ? 2 : 1;
}

/** Whether a code's bytes are a sealed key, of any format. */
export function isSealedKey(bytes: Uint8Array): boolean {
  return bytes[0] === MAGIC && bytes.length > HEADER_BYTES + TAG_BYTES;
}

/** Seals and opens keys under one secret. The slow derivation is paid once for each salt, so once for a set. */
export class Sealer {
  readonly #secret: string;
  readonly #derived = new Map<string, Promise<Buffer>>();
  readonly #salt = randomBytes(SALT_BYTES);

  constructor(secret: string) {
    if (secret === '') throw new InputError('The secret is empty.', 'Choose a phrase of several words.');
    this.#secret = secret.normalize('NFC');
  }

  /** Different bytes each time. All that one sealer seals is one set, unless `salt` names another. */
  async seal(key: KeyDraft, salt: Uint8Array = this.#salt): Promise<Uint8Array> {
    const nonce = randomBytes(NONCE_BYTES);
    const header = Buffer.concat([Uint8Array.of(MAGIC, formatFor(key)), salt, nonce]);
    const packed = packKey(key);
    const cipher = createCipheriv(CIPHER, await this.#keyFor(salt), nonce, { authTagLength: TAG_BYTES });
    cipher.setAAD(header, { plaintextLength: packed.length });
    return Buffer.concat([header, cipher.update(packed), cipher.final(), cipher.getAuthTag()]);
  }

  /** @throws SheetRefused if the secret is wrong, or the format is of a later release. */
  async open(sealed: Uint8Array): Promise<KeyDraft> {
    if (sealed[1] > LATEST_FORMAT) {
      const problem = `The sealed key is of format ${sealed[1]}, from a newer omr-grade than this one.`;
      throw new SheetRefused('no-code', problem, 'Update omr-grade.');
    }
    const packed = isSealedKey(sealed) && (await this.#decrypt(sealed));
    if (packed) return unpackKey(packed);
    throw new SheetRefused(
      'wrong-secret',
      'The secret is wrong: the code is intact, but was sealed with another.',
      'Give the secret that the sheet was printed with.',
    );
  }

  async #decrypt(sealed: Uint8Array): Promise<Buffer | null> {
    const header = sealed.subarray(0, HEADER_BYTES);
    const body = sealed.subarray(HEADER_BYTES, -TAG_BYTES);
    const key = await this.#keyFor(header.subarray(2, -NONCE_BYTES));
    const decipher = createDecipheriv(CIPHER, key, header.subarray(-NONCE_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(sealed.subarray(-TAG_BYTES)).setAAD(header, { plaintextLength: body.length });
    try {
      return Buffer.concat([decipher.update(body), decipher.final()]);
    } catch {
      return null;
    }
  }

  #keyFor(salt: Uint8Array): Promise<Buffer> {
    const name = Buffer.from(salt).toString('hex');
    const key =
      this.#derived.get(name) ??
      new Promise<Buffer>((resolve, reject) => {
        scrypt(this.#secret, `omr-grade sealed key ${name}`, 32, SCRYPT, (error, derived) =>
          error ? reject(error) : resolve(derived),
        );
      });
    this.#derived.set(name, key);
    return key;
  }
}
