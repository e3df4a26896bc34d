/** Keys as a table that `--key` reads back unchanged. */
import type { KeyDraft, KeyEntry } from './key.js';
import { formatAccepted } from './notation.js';

type Cell = string | number | undefined;

const COLUMNS: Record<string, (entry: KeyEntry, version: string | null) => Cell> = {
  version: (_, version) => version ?? undefined,
  question: ({ number }) => number,
  answer: formatAccepted,
  points: ({ points }) => points,
  penalty: ({ wrong }) => (wrong === undefined ? undefined : 0 - wrong),
  blank: ({ blank }) => blank,
  credit: ({ partial }) => (partial === undefined ? undefined : partial ? 'partial' : 'exact'),
  role: ({ role }) => role,
  type: ({ kind }) => kind,
  choices: ({ choices }) => choices,
  labels: ({ labels }) => labels?.join(' '),
  lines: ({ lines }) => lines,
  topics: ({ topics }) => topics?.join('; '),
  item: ({ item }) => item?.number,
  order: ({ item }) =>
    item?.labels &&
    Object.entries(item.labels)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, source]) => source)
      .join(''),
};

/** The header and a row for each question, for `formatCsv`. Columns that no question uses are left out. */
export function keyTable(drafts: KeyDraft[]): (string | number)[][] {
  const questions = drafts.flatMap(({ version, entries }) =>
    entries.map((entry) => [entry, version] as const),
  );
  const columns = Object.entries(COLUMNS).filter(([, cellOf]) =>
    questions.some((question) => cellOf(...question) !== undefined),
  );
  return [
    columns.map(([header]) => header),
    ...questions.map((question) => columns.map(([, cellOf]) => cellOf(...question) ?? '')),
  ];
}
