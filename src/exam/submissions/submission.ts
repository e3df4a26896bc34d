/** A submission is one student's pages. This file makes one sheet of them, which is then scored like any other. */
import { groupBy } from '../../base/collections.js';
import { range } from '../../base/numbers.js';
import type { Layout } from '../../layout/layout.js';
import type { FieldReading } from '../../read/reading.js';
import type { ReadSheet } from '../results.js';

export interface Submission {
  /** The first page, with the answers and fields of all. */
  sheet: ReadSheet & { pages?: ReadSheet[] };
  /** The boxes of all its pages as one form, for scoring only. It keeps `part` while a page is missing. */
  form: Layout;
  /** The numbers of the pages that it lacks. */
  missing: number[];
  /** The copies of each page that it has more than once. The first copy is scored. */
  doubled: ReadSheet[][];
  /** Whether its pages were joined by their order alone, in a part of the stack that is out of order. */
  unsureOrder: boolean;
}

export const pageNumberOf = ({ layout }: ReadSheet) => layout.part?.number ?? 1;
export const pageCountOf = ({ layout }: ReadSheet) => layout.part?.of ?? 1;

const NONE: never[] = [];
const joinedForms = new WeakMap<Layout, WeakMap<Layout, Layout>>();
/** How many pages each joined form has. */
const counts = new WeakMap<Layout, number>();

/** The same layouts always give the same object, by which the work on a form is cached. */
function joinForms(first: Layout, second: Layout): Layout {
  const known = joinedForms.get(first) ?? new WeakMap<Layout, Layout>();
  const count = (counts.get(first) ?? 1) + 1;
  const joined = known.get(second) ?? {
    ...first,
    blocks: [...first.blocks, ...second.blocks],
    cells: [...(first.cells ?? []), ...(second.cells ?? [])],
    writtenAnswers: [...(first.writtenAnswers ?? []), ...(second.writtenAnswers ?? [])],
    part: count === first.part?.of ? undefined : first.part,
  };
  counts.set(joined, count);
  joinedForms.set(first, known.set(second, joined));
  return joined;
}

/** A field that is repeated on every page may be left empty on some. Pages that clearly differ put it in doubt. */
function joinField(copies: FieldReading[]): FieldReading {
  const clear = copies.filter(({ value, doubt }) => value !== '' && doubt === null);
  const values = [...new Set(clear.map(({ value }) => value))];
  if (values.length > 1) return { value: values[0], doubt: `the pages differ: ${values.join(' and ')}` };
  return (
    clear[0] ?? copies.find(({ value }) => value !== '') ?? copies.find(({ doubt }) => doubt) ?? copies[0]
  );
}

export function submissionOf(given: ReadSheet[], unsureOrder = false): Submission {
  if (pageCountOf(given[0]) === 1)
    return { sheet: given[0], form: given[0].layout, missing: NONE, doubled: NONE, unsureOrder };
  const pages = given.toSorted((a, b) => pageNumberOf(a) - pageNumberOf(b));
  const copies = groupBy(pages, pageNumberOf);
  const scored = [...copies.values()].map(([page]) => page);
  const [first] = scored;
  const fields = groupBy(
    scored.flatMap(({ reading }) => Object.entries(reading.fields)),
    ([name]) => name,
  );
  const reading = {
    ...first.reading,
    fields: Object.fromEntries(
      [...fields].map(([name, all]) => [name, joinField(all.map(([, field]) => field))]),
    ),
    questions: scored.flatMap((page) => page.reading.questions),
  };
  return {
    sheet: { ...first, reading, pages, ownKey: scored.find(({ ownKey }) => ownKey)?.ownKey },
    form: scored.map(({ layout }) => layout).reduce(joinForms),
    missing: range(pageCountOf(first))
      .map((place) => place + 1)
      .filter((number) => !copies.has(number)),
    doubled: [...copies.values()].filter((same) => same.length > 1),
    unsureOrder,
  };
}
