/**
 * Sorts the pages of a stack into submissions. A page that names its student joins that student's other pages,
 * wherever they are. A page that does not joins the one before it in the stack, if it can follow that one.
 */
import { groupBy, splitWhere } from '../../base/collections.js';
import type { Corrections } from '../corrections.js';
import type { ReadSheet } from '../results.js';
import { foldId } from '../roster/identify.js';
import { fieldsOf } from './fields.js';
import { pageCountOf, pageNumberOf, type Submission, submissionOf } from './submission.js';

interface Page {
  sheet: ReadSheet;
  number: number;
  /** What the page says of its student, or null. Pages with the same owner belong together. */
  owner: string | null;
}

/** Pages that lie one after the other in the stack, and seem to be one student's. */
type Run = Page[];

/** The IDs of the students on the roster whom a page's handwriting, or its file's name, points to. */
export type PageOwners = Record<'byHandwriting' | 'byFile', (page: ReadSheet) => string | undefined>;

function ownerOf(sheet: ReadSheet, corrections: Corrections, owners: PageOwners): string | null {
  const { studentId, name } = fieldsOf(sheet, corrections.sheets.get(sheet.id));
  const field = [studentId, name].find((one) => one?.value.trim() && one.doubt === null);
  const owner = owners.byHandwriting(sheet) ?? field?.value ?? owners.byFile(sheet);
  return owner === undefined ? null : foldId(owner);
}

/** Some scanners give a stack last page first. The page numbers then fall more often than they rise. */
function inReadingOrder(pages: Page[], count: number): Page[] {
  const steps = pages.slice(1).map(({ number }, place) => number - pages[place].number);
  const [rising, falling] = [1, -1].map((way) => steps.filter((step) => step === way).length);
  // With two pages the numbers alternate either way, so only the ends of the stack tell.
  const isBackwards = count === 2 ? pages[0].number === 2 && pages.at(-1)?.number === 1 : falling > rising;
  return isBackwards ? pages.toReversed() : pages;
}

const answersOn = ({ sheet }: Page) => sheet.reading.questions.map(({ marked }) => marked).join();
const ownerOfRun = (run: Run) => run.find(({ owner }) => owner !== null)?.owner ?? null;

const isWhole = (run: Run) => new Set(run.map(({ number }) => number)).size === pageCountOf(run[0].sheet);

function beginsRun(page: Page, run: Run): boolean {
  const last = run[run.length - 1];
  const owner = ownerOfRun(run);
  if (page.owner !== null && owner !== null) return page.owner !== owner || isWhole(run);
  const isSecondScan = page.number === last.number && answersOn(page) === answersOn(last);
  return page.number <= last.number && !isSecondScan;
}

/**
 * The runs whose order cannot be trusted. Where one run lacks its last page and another its first, pages have
 * changed places. Any run from the one to the other may hold another student's page, and so may the next on either
 * side, which a stray page may have made whole.
 */
function disorderedRuns(runs: Run[], count: number): Set<Run> {
  const lacksEnd = (run: Run) => run[run.length - 1].number < count;
  const lacksStart = (run: Run) => run[0].number > 1;
  if (!runs.some(lacksEnd) || !runs.some(lacksStart)) return new Set();
  const isCut = (run: Run) => lacksEnd(run) || lacksStart(run);
  const between = runs.slice(Math.max(0, runs.findIndex(isCut) - 1), runs.findLastIndex(isCut) + 2);
  return new Set(between.filter((run) => run.length > 1 && run.some(({ owner }) => owner === null)));
}

/** Sets of pages that grow by being united. */
class PageSets {
  private readonly parents = new Map<string, string>();

  rootOf(id: string): string {
    let root = id;
    for (let parent; (parent = this.parents.get(root)) !== undefined;) root = parent;
    if (root !== id) this.parents.set(id, root);
    return root;
  }

  unite(ids: string[]): void {
    const [first, ...others] = new Set(ids.map((id) => this.rootOf(id)));
    for (const other of others) this.parents.set(other, first);
  }
}

const idsOf = (pages: Page[]) => pages.map(({ sheet }) => sheet.id);

/** A person who gives a stray page its student joins it to that student's pages, if those lack it. */
function uniteAssigned(pages: Page[], sets: PageSets, { sheets }: Corrections): void {
  const parts = [...groupBy(pages, ({ sheet }) => sets.rootOf(sheet.id)).values()];
  const byStudent = groupBy(parts, (part) => {
    const assigned = idsOf(part).flatMap((id) => sheets.get(id)?.student ?? []);
    return assigned.length > 0 ? foldId(assigned[0]) : ownerOfRun(part);
  });
  for (const own of byStudent.values()) {
    const numbers = own.flatMap((part) => [...new Set(part.map(({ number }) => number))]);
    if (new Set(numbers).size === numbers.length) sets.unite(idsOf(own.flat()));
  }
}

/** `pages` are all of forms with `count` pages. Returns the IDs of those whose place rests on a doubtful order. */
function uniteStack(pages: Page[], count: number, sets: PageSets, corrections: Corrections): string[] {
  const placed = ({ sheet }: Page) => corrections.joined.has(sheet.id);
  const present = new Set(idsOf(pages));
  const runs = splitWhere(
    inReadingOrder(pages, count).filter((page) => !placed(page)),
    beginsRun,
  );
  for (const run of runs) sets.unite(idsOf(run));
  for (const own of groupBy(runs, ownerOfRun).values()) {
    // A second whole set of pages stays apart, as it may be another student's who gave the same ID.
    const whole = own.find(isWhole);
    sets.unite(idsOf(own.filter((run) => run === whole || !isWhole(run)).flat()));
  }
  for (const [page, other] of corrections.joined) {
    if (present.has(page) && present.has(other)) sets.unite([other, page]);
  }
  uniteAssigned(pages, sets, corrections);
  return idsOf([...disorderedRuns(runs, count)].flat());
}

/** The submissions in the order in which their first pages come. */
export function joinPages(stack: ReadSheet[], corrections: Corrections, owners: PageOwners): Submission[] {
  const stacks = groupBy(stack, (sheet) => (pageCountOf(sheet) > 1 ? pageCountOf(sheet) : null));
  if (stacks.size === 0) return stack.map((sheet) => submissionOf([sheet]));
  const sets = new PageSets();
  const unsure = new Set(
    [...stacks].flatMap(([count, sheets]) => {
      const pages = sheets.map((sheet) => ({
        sheet,
        number: pageNumberOf(sheet),
        owner: ownerOf(sheet, corrections, owners),
      }));
      return uniteStack(pages, count, sets, corrections);
    }),
  );
  return [...groupBy(stack, ({ id }) => sets.rootOf(id)).values()].map((pages) =>
    submissionOf(
      pages,
      pages.some(({ id }) => unsure.has(id)),
    ),
  );
}
