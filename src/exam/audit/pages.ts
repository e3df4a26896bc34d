/** Checks that each submission has all its pages once, and that a file that changed lost nothing. */
import { listed, namedQuestions, spanned } from '../phrases.js';
import type { ReadSheet } from '../results.js';
import { fieldsOf } from '../submissions/fields.js';
import { pagesOf } from '../submissions/pages-of.js';
import { pageCountOf, pageNumberOf } from '../submissions/submission.js';
import { type Found, found, lastingId, type Paper, removalOf, type Way } from './paper.js';

const marksOn = ({ reading }: Pick<ReadSheet, 'reading'>) =>
  new Map(reading.questions.map(({ number, marked, written }) => [number, written ?? marked]));

function differences(first: Pick<ReadSheet, 'reading'>, second: Pick<ReadSheet, 'reading'>): number[] {
  const other = marksOn(second);
  return [...marksOn(first)]
    .filter(([number, marks]) => other.get(number) !== marks)
    .map(([number]) => number);
}

export function missingPages(paper: Paper): Found[] {
  const { missing, sheet } = paper;
  if (missing.length === 0) return [];
  const which =
    missing.length === 1
      ? `Page ${missing[0]} of ${pageCountOf(sheet)} is`
      : `Pages ${spanned(missing)} of ${pageCountOf(sheet)} are`;
  return [
    found('missing-page', [paper], {
      about: 'answer',
      basis: [lastingId(paper), missing],
      evidence: `${which} missing. The questions there earn nothing.`,
      ways: [
        ['add-scan', 'Scan what is missing'],
        ['join-page', "Join it to another sheet's pages"],
        ['accept', 'Nothing more was handed in'],
        ['remove', 'Take it out', removalOf(paper)],
      ],
    }),
  ];
}

export function doubledPages(paper: Paper): Found[] {
  return paper.doubled.map((copies) => {
    const differing = differences(copies[0], copies[1]);
    const keepOnly = (kept: ReadSheet): Way => [
      'remove',
      `Keep only ${kept.name}`,
      copies.filter((copy) => copy !== kept).flatMap((sheet) => removalOf({ sheet })),
    ];
    return found('doubled-page', [paper], {
      about: 'answer',
      basis: copies.map(({ id }) => id),
      evidence: [
        `Page ${pageNumberOf(copies[0])} is there ${copies.length === 2 ? 'twice' : `${copies.length} times`}: ${listed(copies.map(({ name }) => name))}.`,
        differing.length > 0
          ? `The copies differ at ${namedQuestions(differing, spanned)}.`
          : 'The marks on the copies are the same.',
        'The first is scored.',
      ].join(' '),
      ways: [
        ['accept', 'Score the first copy'],
        ...copies.map(keepOnly),
        ['join-page', 'Give a copy to another student'],
      ],
    });
  });
}

export function pageOrder(papers: Paper[]): Found[] {
  return papers
    .filter(({ unsureOrder }) => unsureOrder)
    .map((paper) => {
      const { pages = [] } = paper.sheet;
      return found('page-order', [paper], {
        about: 'student',
        basis: pages.map(({ id }) => id),
        evidence: `Its pages (${listed(pages.map(({ name }) => name))}) were joined by their order alone, and the stack is out of order around them.`,
        ways: [
          ['accept', 'The pages belong together'],
          ['join-page', 'Give a page to another student'],
        ],
      });
    });
}

/** A page took the place of an earlier scan because its file has that name and nearly the same marks. */
export function scannedAgain(paper: Paper): Found[] {
  const { sheet, corrections, identity, fields } = paper;
  const isKnownByFile = identity.student !== null && corrections?.student === undefined;
  return pagesOf(sheet).flatMap(({ id, name, fileName, replaces, reading }) => {
    if (!replaces) return [];
    const changed = differences({ reading }, replaces);
    const overruled = changed.filter((number) => corrections?.answers.has(number));
    // A page of a longer file replaces another only by its ID, or together with all the rest of its file.
    const ownId = fields.studentId?.value;
    const oldId = fieldsOf({ layout: sheet.layout, reading: replaces.reading }).studentId?.value;
    // An ID that only the new scan shows may have been filled in since, or be another student's.
    const isSamePaper =
      fileName === undefined || (ownId ? ownId === oldId || changed.length === 0 : isKnownByFile);
    if (isSamePaper && overruled.length === 0) return [];
    const marks =
      changed.length > 0
        ? `Its marks differ at ${namedQuestions(changed, spanned)}.`
        : 'Its marks are the same.';
    const worry = isSamePaper
      ? `The earlier corrections are kept, and overrule the new marks at ${namedQuestions(overruled, spanned)}.`
      : 'It keeps any corrections, but nothing on it shows that it is the same student.';
    return found('scanned-again', [paper], {
      about: isSamePaper ? 'answer' : 'student',
      basis: id,
      evidence: `${name} was saved again, and the new scan has taken the place of the old. ${marks} ${worry}`,
      ways: [
        ['accept', 'It is the same paper'],
        isSamePaper
          ? [
              'correct-answer',
              'Take the new marks',
              overruled.map((question) => ({ kind: 'answer', sheet: id, question, value: null })),
            ]
          : ['keep-both', 'They are two students: keep both', [{ kind: 'distinct', sheet: id, value: true }]],
      ],
    });
  });
}
