import type { ExamResults, OpenDoubt } from '../../exam/results.js';
import { addExceptions, addRankedList } from './class-lists.js';
import { addSummary } from './class-summary.js';
import { addDoubts } from './doubt-list.js';
import { addFindings } from './finding-list.js';
import type { Flow } from './flow.js';
import { addItemAnalysis } from './item-analysis.js';
import type { Page } from './page.js';
import type { Cutting } from '../../exam/sheet-picture.js';
import { addClassTopics } from './topics.js';

/** The teacher's report. Students' names start on a page of their own, so the statistics can be passed on. */
export function classPages(
  flow: Flow,
  results: ExamResults,
  pictures: Map<OpenDoubt, Cutting | null>,
): Page[] {
  const { pooled } = results;
  const all = pooled ? [pooled, ...results.groups] : results.groups;
  const groups = all.filter(({ items, scores }) => items.length > 0 && scores.count > 0);
  // Pooled versions have no items of their own, but their means show whether one was harder.
  const versions = all.filter((group) => groups.includes(group) || (pooled && group.scores.count > 1));
  addSummary(flow, results, versions);
  addClassTopics(flow, results.topics ?? []);
  for (const group of groups) addItemAnalysis(flow, group, group === pooled);
  if (groups.length > 0) flow.newPage();
  addFindings(flow, results);
  if (results.sheets.length > 0) addRankedList(flow, results);
  addDoubts(flow, results.sheets, pictures);
  addExceptions(flow, results);
  return flow.finish(`Class report · ${results.title}`);
}
