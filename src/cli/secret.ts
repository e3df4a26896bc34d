/** The secret that seals keys. There is no default, since students can install this tool too. */
import { Option } from 'commander';
import { InputError } from '../base/errors.js';
import type { Sealer } from '../seal/sealer.js';

/** Whoever holds a sheet can try secrets at a few a second on each core, and more on a graphics card. */
const SHORTEST_SAFE_SECRET = 12;

export interface SecretFlags {
  secretFile?: string;
}

export interface SealedFlags extends SecretFlags {
  sealed?: boolean;
}

/** Without this, a forgotten --sealed would print the key as marks, or take the marks for the key. */
export function refuseIdleSecret({ sealed, secretFile }: SealedFlags): void {
  if (!sealed && secretFile !== undefined)
    throw new InputError('--secret-file is for sealed keys.', 'Add --sealed.');
}

export function secretOption(): Option {
  return new Option('--secret-file <file>', 'the secret of sealed keys (default: the variable GRADE_SECRET)');
}

/** Space around it does not count: editors and shells add it unseen. */
async function readSecret({ secretFile }: SecretFlags): Promise<string> {
  const { readText } = await import('../io/text.js');
  const text = secretFile === undefined ? (process.env.GRADE_SECRET ?? '') : await readText(secretFile);
  const secret = text.trim().replaceAll('\r\n', '\n');
  if (secret !== '') return secret;
  const problem = secretFile === undefined ? 'Sealed keys need a secret.' : 'The secret is empty.';
  const remedy =
    'Put a phrase of several words in a file for --secret-file, or in the variable GRADE_SECRET.';
  throw new InputError(problem, remedy, secretFile);
}

export async function sealerFor(flags: SecretFlags, purpose: 'sealing' | 'opening'): Promise<Sealer> {
  const secret = await readSecret(flags);
  if (purpose === 'sealing' && secret.length < SHORTEST_SAFE_SECRET) {
    console.error(
      'grade: so short a secret can be guessed from a photo of the sheet. Several words are safer.',
    );
  }
  const { Sealer } = await import('../seal/sealer.js');
  return new Sealer(secret);
}
