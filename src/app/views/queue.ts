/** What waits for a person, in the order in which it is asked. */
import { groupBy, sharingEmpty } from '../../base/collections.js';
import type { GradedSheet, KeyGroup, OpenDoubt, RejectedPage } from '../../exam/results.js';
import { isJudged } from '../../exam/scoring/score-answer.js';
import type { KeyDraft } from '../../key/key.js';
import { ownerOf, subjectOf } from '../../pdf/report/wording.js';
import type { LiveExam } from '../live-exam.js';
import type { Entry, WrittenItem } from '../protocol.js';
import { findingEntries } from './findings.js';
import { partId } from './geometry.js';
import { refusedRow } from './lists.js';
import { writtenItems } from './written.js';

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

/** The reader's doubts, and the audit's about whose sheet it is. The other findings have entries of their own. */
function doubtsOf(sheet: GradedSheet): Ranked[] {
  return sheet.doubts.flatMap((doubt) => {
    const { about, finding, field } = doubt;
    if (finding === undefined) return about === 'key' ? [] : sheetEntry(sheet, doubt, 'doubt');
    if (!/^(no|unsure)-student/.test(finding)) return [];
    return sheetEntry(sheet, doubt, field === undefined ? 'unmatched' : 'doubt');
  });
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

/** A doubt about a key lies on every sheet that it scores, and is asked once. */
function keyEntries({ id, label, key }: KeyGroup, sheets: GradedSheet[], drafts: KeyDraft[]): Entry[] {
  const head = { section: 'doubt', owner: label || 'every sheet' } as const;
  const sample =
    key.questions.some(({ doubt }) => doubt !== null) && sheets.find(({ keyId }) => keyId === id);
  if (!sample) return [];
  const draft = drafts.find(({ version }) => version === key.version);
  return key.questions.flatMap(({ number, doubt, accepted }): Entry[] => {
    if (doubt === null) return [];
    const title = `Key to question ${number}`;
    const answer = {
      labels: sample.answers.find((one) => one.number === number)?.labels ?? [],
      value: accepted[0]?.answer ?? '',
    };
    const picture = draft?.entries.find((entry) => entry.number === number)?.picture;
    const subject = { about: 'key', key: id, question: number, picture } as const;
    return [{ id: `${id}/q${number}`, ...head, title, reason: doubt, ...subject, ...answer }];
  });
}

/** A correction leaves the other sheets' objects as they are, so their entries are made once. */
function entriesOf(sheet: GradedSheet): Ranked[] {
  const entries = known.get(sheet) ?? sharingEmpty([...doubtsOf(sheet), ...writtenOf(sheet)]);
  known.set(sheet, entries);
  return entries;
}

function refusedEntry(page: RejectedPage): Entry {
  const { id, name, reason, pictured } = refusedRow(page);
  return {
    id: `${id}/page`,
    section: 'refused',
    title: 'Refused page',
    owner: name,
    reason,
    about: 'refused',
    page: id,
    pictured,
  };
}

function pointsEntry({ number, waiting, total }: WrittenItem): Entry {
  const head = {
    id: `points/${number}`,
    section: 'points',
    title: `Question ${number}`,
    owner: 'written answers',
  } as const;
  return { ...head, reason: `Still without points: ${waiting} of ${total}.`, about: 'points', item: number };
}

/** A doubt on the key comes first, and then the findings, as either may change what else has to be asked. */
export function queueOf(live: LiveExam, refused: RejectedPage[]): Entry[] {
  const results = live.results();
  const { sheets, groups } = results;
  const findings = groupBy(findingEntries(live), ({ section }) => section);
  const ofSheets = groupBy(sheets.flatMap(entriesOf), ({ entry }) => entry.section);
  return [
    ...groups.flatMap((group) => keyEntries(group, sheets, live.exam.settings.keys)),
    ...(findings.get('finding') ?? []),
    ...(['doubt', 'written', 'unmatched'] as const).flatMap((section) =>
      leastSureFirst(ofSheets.get(section) ?? []),
    ),
    ...refused.map(refusedEntry),
    ...writtenItems(results)
      .filter(({ waiting }) => waiting > 0)
      .map(pointsEntry),
    ...(findings.get('warning') ?? []),
  ];
}
