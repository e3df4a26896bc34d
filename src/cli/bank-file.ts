/** What `grade digits --bank FILE` does. */
import { createReadStream } from 'node:fs';
import { blaming, InputError } from '../base/errors.js';
import { formatAccount } from '../digits/bank/account.js';
import { readAccounts } from '../digits/bank/read-accounts.js';
import { fileError } from '../io/file-error.js';
import { utf16Order } from '../io/text.js';
import { writeOutputs } from '../io/write.js';

/** Lines are written in batches of about this many characters. */
const BATCH_LENGTH = 1 << 16;

async function* textOf(path: string, name: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  try {
    for await (const bytes of (path === '-'
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(utf16Order(bytes) ?? 'utf-8');
      // Text copied from a web page has no-break spaces.
      yield decoder.decode(bytes, { stream: true }).replaceAll('\u00a0', ' ');
    }
  } catch (error) {
    throw fileError(error, name, 'read');
  }
}

/** The accounts before a malformed entry are printed, as a stream cannot take them back. */
export async function printAccounts(path: string, repair: boolean): Promise<void> {
  const name = path === '-' ? 'standard input' : path;
  let batch = '';
  let count = 0;
  const flush = () => {
    const data = batch;
    batch = '';
    return writeOutputs([{ path: '-', data }]);
  };
  await blaming(name, async () => {
    try {
      for await (const account of readAccounts(textOf(path, name), { repair })) {
        count++;
        batch += `${formatAccount(account)}\n`;
        if (batch.length > BATCH_LENGTH) await flush();
      }
    } finally {
      await flush();
    }
    if (count === 0) throw new InputError('It holds no entries.', 'Check that it is the right file.');
  });
}
