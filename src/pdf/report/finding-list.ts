/** What the audit found, and the ways to settle it. */
import type { AuditFinding } from '../../exam/audit/finding.js';
import { counted, listed } from '../../exam/phrases.js';
import type { ExamResults } from '../../exam/results.js';
import { BODY, type Flow, textPiece } from './flow.js';
import { INK } from './page.js';
import { addTable, type Row } from './table.js';

/** About ten pages. The rest are in the table of findings and on the review page. */
const MOST_LISTED = 200;
/** A quarter of a page, so that a row always fits on one. */
const MOST_EVIDENCE_LINES = 16;

export function addFindings(flow: Flow, { findings = [], sheets }: ExamResults): void {
  if (findings.length === 0) return;
  const names = new Map(sheets.map(({ id, name }) => [id, name]));
  const rowOf = ({ holds, sheets: ids, evidence, remedies }: AuditFinding): Row => ({
    shaded: holds,
    cells: [
      holds ? { text: 'review', bold: true, colour: INK.alert } : 'warning',
      ids.length > 1 && ids.length === sheets.length ? 'All' : listed(ids.map((id) => names.get(id) ?? id)),
      (width) => textPiece(flow.fonts, evidence, { ...BODY, sizePt: 8 }, width, MOST_EVIDENCE_LINES),
      remedies.map(({ label }) => label).join(' · '),
    ],
  });
  const more = findings.length - MOST_LISTED;
  flow.heading(
    'Findings',
    'These could make a grade wrong though every box was read right. Those marked "review" hold their sheets ' +
      `until you settle them on the review page.${more > 0 ? ` That page also shows the other ${counted(more, 'finding')}.` : ''}`,
  );
  addTable(flow, {
    paddingPt: 3,
    columns: [
      { title: 'Status', width: 44 },
      { title: 'Sheets', width: 100 },
      { title: 'Evidence', width: 0, grows: true },
      { title: 'Ways to settle it', width: 130 },
    ],
    rows: findings
      .toSorted((a, b) => Number(b.holds) - Number(a.holds))
      .slice(0, MOST_LISTED)
      .map(rowOf),
  });
}
