import { groupBy } from '../../base/collections.js';
import type { KeyDraft } from '../../key/key.js';
import type { ExamResults, GradedSheet, KeyGroup, OpenDoubt } from '../../exam/results.js';
import { labelsOf } from '../../exam/scoring/question-labels.js';
import { fitKey } from '../../exam/scoring/fit-key.js';
import { isJudged } from '../../exam/scoring/score-answer.js';
import type { ExamSettings } from '../../exam/store/manifest.js';
import { ownerOf, subjectOf } from '../../pdf/report/wording.js';
import type { Entry } from '../protocol.js';
import { partId } from './sheet.js';

interface Ranked {
  entry: Entry;
  confidence: number;
}

const known = new WeakMap<GradedSheet, Ranked[]>();

const leastSureFirst = (ranked: Ranked[]) =>
  ranked.sort((a, b) => a.confidence - b.confidence).map(({ entry }) => entry);

function sheetEntry(sheet: GradedSheet, doubt: OpenDoubt, section: Entry['section']): Ranked {
  const head = { section, title: subjectOf(doubt), owner: ownerOf(sheet), reason: doubt.reason };
  const part = partId(doubt);
  const entry: Entry =
    doubt.about === 'student'
      ? { id: `${sheet.id}/student`, ...head, about: 'student', sheet: sheet.id }
      : { id: `${sheet.id}/${part}`, ...head, about: 'part', sheet: sheet.id, part };
  return { entry, confidence: doubt.confidence };
}

/** One choice of student settles all the doubts about whose sheet it is. */
function doubtsOf(sheet: GradedSheet): Ranked[] {
  const ofStudent = sheet.doubts.filter(({ about }) => about === 'student');
  const reason = ofStudent.map((doubt) => doubt.reason).join('; ');
  return [
    ...ofStudent.slice(0, 1).map((doubt) => ({ ...doubt, reason })),
    ...sheet.doubts.filter(({ about }) => about === 'answer' || about === 'field'),
  ].map((doubt) => sheetEntry(sheet, doubt, 'doubt'));
}

/** Like doubts, they count only where they can change a score, or where there is no key. */
function writtenOf(sheet: GradedSheet): Ranked[] {
  return sheet.answers.flatMap(({ number, source, doubt, key }) => {
    if (source !== 'written' || doubt !== null) return [];
    if (sheet.keyId !== null && !isJudged(key)) return [];
    const confidence = sheet.reading.questions.find((read) => read.number === number)?.confidence ?? 0;
    const reason = 'the writing in the margin replaces the boxes';
    return [sheetEntry(sheet, { about: 'answer', question: number, reason, confidence }, 'written')];
  });
}

function unmatchedOf(sheet: GradedSheet): Ranked[] {
  if (sheet.student || sheet.doubts.some(({ about }) => about === 'student')) return [];
  const id = sheet.fields.studentId?.value;
  const reason = id ? `nobody on the roster has the ID ${id}` : 'the sheet has no student yet';
  return [sheetEntry(sheet, { about: 'student', reason, confidence: 0 }, 'unmatched')];
}

/** A doubt about a key lies on every sheet that it scores, and is asked once. */
function keyEntries({ id, label, key }: KeyGroup, sheets: GradedSheet[], drafts: KeyDraft[]): Entry[] {
  const head = { section: 'doubt', owner: label || 'every sheet' } as const;
  const layouts = [...new Set(sheets.filter(({ keyId }) => keyId === id).map(({ layout }) => layout))];
  if (layouts.length === 0) return [];
  const misfit = layouts.map((layout) => fitKey(key, layout).misfit).find((reason) => reason !== null);
  if (misfit) return [{ id: `${id}/misfit`, ...head, title: 'Key', reason: misfit, about: 'misfit' }];
  const draft = drafts.find(({ version }) => version === key.version);
  return key.questions.flatMap(({ number, doubt, accepted }): Entry[] => {
    if (doubt === null) return [];
    const title = `Key to question ${number}`;
    const answer = { labels: labelsOf(layouts[0]).get(number) ?? [], value: accepted[0]?.answer ?? '' };
    const picture = draft?.entries.find((entry) => entry.number === number)?.picture;
    const subject = { about: 'key', key: id, question: number, picture } as const;
    return [{ id: `${id}/q${number}`, ...head, title, reason: doubt, ...subject, ...answer }];
  });
}

/** A correction leaves the other sheets' objects as they are, so their entries are made once. */
function entriesOf(sheet: GradedSheet): Ranked[] {
  const entries = known.get(sheet) ?? [...doubtsOf(sheet), ...writtenOf(sheet), ...unmatchedOf(sheet)];
  known.set(sheet, entries);
  return entries;
}

/** What waits for a person: doubts, then the writing that was read, then the sheets that lack a student. */
export function queueOf({ sheets, groups }: ExamResults, { keys, roster }: ExamSettings): Entry[] {
  const ofKey = sheets.filter(({ doubts }) => doubts.some(({ about }) => about === 'key'));
  const sections = groupBy(sheets.flatMap(entriesOf), ({ entry }) => entry.section);
  const order: Entry['section'][] = roster ? ['doubt', 'written', 'unmatched'] : ['doubt', 'written'];
  return [
    ...groups.flatMap((group) => keyEntries(group, ofKey, keys)),
    ...order.flatMap((section) => leastSureFirst(sections.get(section) ?? [])),
  ];
}
