import { groupBy } from '../../base/collections.js';
import { areasOf, framingOf } from '../../layout/framing.js';
import type { GradedSheet, OpenDoubt, ScoredAnswer } from '../../exam/results.js';
import { placementOf } from '../../exam/sheet-scan.js';
import { type Group, groupsOf } from '../../layout/groups.js';
import { questionNamed } from '../../layout/layout.js';
import { keyText, subjectOf } from '../../pdf/report/wording.js';
import type { Placement } from '../../read/placement.js';
import { centreOf, type Rect, rectAround } from '../../vision/geometry.js';
import { chain, invert, project } from '../../vision/homography.js';
import type { Snapshot } from '../live-exam.js';
import type { Part, SheetView } from '../protocol.js';
import { rowOf } from './lists.js';

/** Where a layout does not say where names are written, they are looked for in this top share of the page. */
const NAME_SHARE = 0.3;

type Geometry = Pick<Part, 'groups' | 'area' | 'view'>;

export function partId({ question, field }: { question?: number; field?: string }): string {
  const number = question ?? questionNamed(field ?? '');
  return number === null ? `field-${field}` : `q${number}`;
}

/** Pictures follow the page's one mapping, so each group is moved by what its own mapping adds to that. */
function geometryOf(groups: Group[], placement: Placement): Geometry {
  if (groups.length === 0) return { groups: [], area: null, view: null };
  const toPicture = invert(placement.page);
  const placed = (group: Group, rect: Rect) => {
    const centre = project(chain(placement.groups[group.index], toPicture), centreOf(rect));
    return rectAround(centre, rect.width, rect.height);
  };
  const areas = groups.flatMap((group) => areasOf(group).map((rect) => placed(group, rect)));
  return {
    groups: groups.map((group) =>
      group.boxes.map(({ label, rect }) => ({ label, rect: placed(group, rect) })),
    ),
    ...framingOf(groups[0], areas),
  };
}

function doubtOf({ doubts }: GradedSheet, id: string): string | null {
  const isAbout = (doubt: OpenDoubt) => (doubt.question ?? doubt.field) !== undefined && partId(doubt) === id;
  return doubts.find(isAbout)?.reason ?? null;
}

function questionPart(sheet: GradedSheet, answer: ScoredAnswer, geometry: Geometry): Part {
  const { number, labels, source, verdict, key } = answer;
  const read = sheet.reading.questions.find((question) => question.number === number);
  const id = partId({ question: number });
  return {
    id,
    title: `Question ${number}`,
    target: { kind: 'answer', question: number },
    labels,
    ...geometry,
    value: answer.answer,
    corrected: source === 'corrected',
    marked: read?.marked ?? '',
    written: read?.written ?? (read?.margin ? '' : null),
    doubt: doubtOf(sheet, id),
    verdict,
    key: key && keyText(key),
  };
}

/** `choices` stand in where the form has no boxes for the field. */
function fieldPart(sheet: GradedSheet, field: string, geometry: Geometry, choices: string[]): Part {
  const [now, read] = [sheet.fields[field], sheet.reading.fields[field]];
  const [first, second] = geometry.groups;
  const id = partId({ field });
  return {
    id,
    title: subjectOf({ about: 'field', field }),
    target: { kind: 'field', field },
    labels: second ? [] : (first?.map(({ label }) => label) ?? choices),
    ...geometry,
    value: now?.value ?? '',
    corrected: now !== read,
    marked: read?.value ?? '',
    written: null,
    doubt: doubtOf(sheet, id),
    verdict: 'unscored',
    key: null,
  };
}

export async function sheetView(
  sheet: GradedSheet,
  { sheets, groups, lastCorrection }: Snapshot,
): Promise<SheetView> {
  const { layout, suggestion, doubts } = sheet;
  const placement = await placementOf(sheet);
  const byPart = groupBy(groupsOf(layout), partId);
  const geometry = (id: string) => geometryOf(byPart.get(id) ?? [], placement);
  const versions = groups.flatMap(({ key }) => key.version ?? []);
  const fields = new Set([...Object.keys(sheet.fields), ...doubts.flatMap(({ field }) => field ?? [])]);
  const page = { x: 0, y: 0, ...layout.page };
  const place = sheets.findIndex(({ id }) => id === sheet.id);
  return {
    ...rowOf(sheet),
    lastCorrection,
    suggestion,
    studentDoubts: doubts.filter(({ about }) => about === 'student').map(({ reason }) => reason),
    page,
    nameArea: layout.nameArea ?? { ...page, height: NAME_SHARE * page.height },
    parts: [
      ...sheet.answers.map((answer) =>
        questionPart(sheet, answer, geometry(partId({ question: answer.number }))),
      ),
      ...[...fields].map((field) =>
        fieldPart(sheet, field, geometry(partId({ field })), field === 'version' ? versions : []),
      ),
    ],
    previous: sheets[place - 1]?.id ?? null,
    next: sheets[place + 1]?.id ?? null,
  };
}
