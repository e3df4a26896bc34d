/** The work of `grade extract --sealed`. */
import { blaming } from '../base/errors.js';
import { extractSealedKey } from '../seal/find-seal.js';
import { formatKey } from '../seal/format-key.js';
import { loadPage } from '../io/document.js';
import { writeOutputs } from '../io/write.js';
import { sealerFor, type SecretFlags } from './secret.js';

export async function extractSealed(
  scan: string,
  output: string,
  flags: SecretFlags & { page?: number },
): Promise<void> {
  const sealer = await sealerFor(flags, 'opening');
  const image = await loadPage(scan, { page: flags.page });
  const key = await blaming(scan, () => extractSealedKey(image, sealer));
  await writeOutputs([{ path: output, data: formatKey(key) }], [scan, flags.secretFile ?? scan]);
}
