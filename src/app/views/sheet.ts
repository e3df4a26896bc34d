import { choicesOf } from '../../base/spelling.js';
import { MOST_CHOSEN_VERSIONS } from '../../exam/audit/versions.js';
import { scoresUnderKeys } from '../../exam/other-keys.js';
import type { GradedSheet, OpenDoubt, ReadSheet, ScoredAnswer, Student } from '../../exam/results.js';
import { placementOf } from '../../exam/sheet-scan.js';
import { renamedFields } from '../../exam/submissions/fields.js';
import { fieldsWithRole } from '../../layout/roles.js';
import { isWritten, keyText, scoreOf, subjectOf } from '../../pdf/report/wording.js';
import type { LiveExam } from '../live-exam.js';
import type { PageView, Part, SheetView } from '../protocol.js';
import { type Geometry, geometryOfPage, NOWHERE, partId } from './geometry.js';
import { rowOf } from './lists.js';

/** Where a layout does not say where names are written, they are looked for in this top share of the page. */
const NAME_SHARE = 0.3;

type Place = Geometry & Pick<Part, 'page'>;

function doubtOf({ doubts }: GradedSheet, id: string): string | null {
  const isAbout = (doubt: OpenDoubt) => (doubt.question ?? doubt.field) !== undefined && partId(doubt) === id;
  return doubts.find(isAbout)?.reason ?? null;
}

function questionPart(sheet: GradedSheet, answer: ScoredAnswer, place: Place): Part {
  const { number, labels, source, verdict, key, points, awarded, comment = '' } = answer;
  const read = sheet.reading.questions.find((question) => question.number === number);
  const id = partId({ question: number });
  return {
    id,
    title: `Question ${number}`,
    target: { kind: 'answer', question: number },
    labels,
    takesSeveral: key?.accepted.some((one) => (choicesOf(one.answer, labels)?.length ?? 0) > 1) ?? false,
    ...place,
    value: answer.answer,
    corrected: source === 'corrected',
    marked: read?.marked ?? '',
    written: read?.written ?? (read?.margin ? '' : null),
    doubt: doubtOf(sheet, id),
    verdict,
    key: key && keyText(key),
    award: key && isWritten(answer) ? { most: key.points, points: awarded ? points : null, comment } : null,
  };
}

/** `choices` stand in where the form has no boxes for the field. */
function fieldPart(sheet: GradedSheet, field: string, place: Place, choices: string[]): Part {
  const [now, read] = [sheet.fields[field], sheet.reading.fields[field]];
  const [first, second] = place.groups;
  const id = partId({ field });
  return {
    id,
    title: subjectOf({ about: 'field', field }),
    target: { kind: 'field', field },
    labels: second ? [] : (first?.map(({ label }) => label) ?? choices),
    takesSeveral: false,
    ...place,
    value: now?.value ?? '',
    corrected: now !== read,
    marked: read?.written ? (read.marked?.value ?? '') : (read?.value ?? ''),
    written: read?.written?.value ?? null,
    doubt: doubtOf(sheet, id),
    verdict: 'unscored',
    key: null,
    award: null,
  };
}

/** A field that the form calls by a name of its own, such as `Roll`, is listed once, under that name. */
function fieldNames({ fields, doubts, layout }: GradedSheet, hasVersions: boolean): string[] {
  const standIns = renamedFields(layout).map(([standard]) => standard);
  const names = [
    ...Object.keys(fields),
    ...doubts.flatMap(({ field }) => field ?? []),
    ...(hasVersions ? ['version'] : []),
  ];
  return [...new Set(names)].filter((name) => !standIns.includes(name));
}

function likelyStudents({ student, suggestion, candidates, doubts }: GradedSheet): Student[] {
  const isUnsure = doubts.some(({ finding }) => finding?.startsWith('unsure-student'));
  const all = [isUnsure ? student : null, ...(candidates ?? [suggestion])].filter((one) => one !== null);
  return all.filter(({ id }, place) => all.findIndex((other) => other.id === id) === place);
}

async function pageView(page: ReadSheet, isTyped: boolean): Promise<PageView> {
  const { id, name, layout } = page;
  const { width, height } = isTyped ? await placementOf(page) : layout.page;
  return { id, name, number: layout.part?.number ?? 1, rect: { x: 0, y: 0, width, height }, isTyped };
}

/** Of several copies of a page, the first is the one that is scored. A typed page has no boxes that were found. */
async function placesOn(pages: ReadSheet[], typed: ReadonlySet<string>): Promise<Map<string, Place>> {
  const places = new Map<string, Place>();
  for (const page of pages.filter(({ id }) => !typed.has(id))) {
    for (const [id, geometry] of geometryOfPage(page.layout, await placementOf(page)))
      if (!places.has(id)) places.set(id, { ...geometry, page: page.id });
  }
  return places;
}

export async function sheetView(sheet: GradedSheet, live: LiveExam): Promise<SheetView> {
  const results = live.snapshot();
  const { sheets, groups, lastCorrection } = results;
  const { layout, suggestion, doubts, pages = [sheet], topics = [] } = sheet;
  const typed = live.typedPages();
  const places = await placesOn(pages, typed);
  const placeOf = (id: string) => places.get(id) ?? { ...NOWHERE, page: sheet.id };
  const versions = groups.flatMap(({ key }) => key.version ?? []);
  const choices = versions.length > MOST_CHOSEN_VERSIONS ? [] : versions;
  const underKeys = choices.length > 1 ? scoresUnderKeys(sheet, results, live.exam.settings.minScore) : [];
  const page = { x: 0, y: 0, ...layout.page };
  const pageViews = await Promise.all(pages.map((one) => pageView(one, typed.has(one.id))));
  const unread = pageViews.find(({ id, isTyped }) => id === sheet.id && isTyped);
  const place = sheets.findIndex(({ id }) => id === sheet.id);
  return {
    ...rowOf(sheet),
    lastCorrection,
    suggestion,
    likely: likelyStudents(sheet),
    studentDoubts: doubts.filter(({ about }) => about === 'student').map(({ reason }) => reason),
    otherDoubts: doubts
      .filter(({ about, question, field }) => about !== 'student' && (question ?? field) === undefined)
      .map(({ reason }) => reason),
    page,
    pages: pageViews,
    pageCount: layout.part?.of ?? 1,
    nameArea: unread?.rect ?? layout.nameArea ?? { ...page, height: NAME_SHARE * page.height },
    identityParts: [...fieldsWithRole(layout, 'id'), ...fieldsWithRole(layout, 'name')].map((field) =>
      partId({ field }),
    ),
    versionPart: partId({ field: fieldsWithRole(layout, 'version')[0] ?? 'version' }),
    underKeys: underKeys.map((scored) => ({
      version: scored.version,
      score: scoreOf({ ...sheet, ...scored }),
    })),
    topics,
    parts: [
      ...sheet.answers.map((answer) =>
        questionPart(sheet, answer, placeOf(partId({ question: answer.number }))),
      ),
      ...fieldNames(sheet, versions.length > 0).map((field) =>
        fieldPart(sheet, field, placeOf(partId({ field })), field === 'version' ? choices : []),
      ),
    ],
    previous: sheets[place - 1]?.id ?? null,
    next: sheets[place + 1]?.id ?? null,
  };
}
