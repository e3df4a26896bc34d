/**
 * The sealed keys of an exam. The threads that read pages only copy each code; it is opened once, here,
 * so that one derivation serves a whole set and later runs need no secret. Codes and keys are base64.
 */
import { SheetRefused } from '../base/errors.js';
import { groupBy } from '../base/collections.js';
import type { Key } from '../key/key.js';
import { applyRules, type Rules } from '../key/rules.js';
import { packKey, unpackKey } from './pack-key.js';
import type { Sealer } from './sealer.js';

/** For each code its packed key, or why it would not open. */
export type OpenedKeys = Record<string, { key: string } | { problem: string }>;

/** The key for a code, or the reason to reject its sheet. */
export type KeyLookup = (code: string) => Key | string;

const UNOPENED = 'Its sealed key has not been opened. Run grade exam with the secret.';

/** Adds the codes that are new, and tries again those that did not open. */
export async function openKeys(codes: string[], known: OpenedKeys, sealer: Sealer): Promise<OpenedKeys> {
  const opened = { ...known };
  for (const code of codes.filter((one) => !known[one] || 'problem' in known[one])) {
    try {
      const draft = await sealer.open(Buffer.from(code, 'base64'));
      opened[code] = { key: Buffer.from(packKey(draft)).toString('base64') };
    } catch (error) {
      if (!(error instanceof SheetRefused)) throw error;
      opened[code] = { problem: error.message };
    }
  }
  return opened;
}

/** One warning for each reason why some of the codes did not open. */
export function unopenedWarnings(codes: string[], opened: OpenedKeys): string[] {
  const byProblem = groupBy(codes, (code) => {
    const outcome = opened[code] ?? { problem: UNOPENED };
    return 'problem' in outcome ? outcome.problem : null;
  });
  return [...byProblem].map(([problem, some]) => `On ${some.length} of ${codes.length} sheets: ${problem}`);
}

/** @throws InputError if a rule names a question that none of the keys has. */
export function keyLookup(opened: OpenedKeys, rules: Rules): KeyLookup {
  const packed = [
    ...new Set(Object.values(opened).flatMap((outcome) => ('key' in outcome ? outcome.key : []))),
  ];
  const drafts = packed
    .map((key) => unpackKey(Buffer.from(key, 'base64')))
    // A line with no answer is sealed only so that the key file can be written again as it was.
    .map((draft) => ({
      ...draft,
      entries: draft.entries.filter(
        ({ accepted, role, kind }) => accepted.length > 0 || role || kind === 'written',
      ),
    }));
  const keys = new Map(applyRules(drafts, rules).map((key, place) => [packed[place], key]));
  return (code) => {
    const outcome = opened[code] ?? { problem: UNOPENED };
    return 'problem' in outcome ? outcome.problem : (keys.get(outcome.key) ?? UNOPENED);
  };
}
