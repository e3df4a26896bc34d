/** The whole of grading, with no file touched: pages, submissions, students, scores, findings, statistics. */
import { isDeepStrictEqual } from 'node:util';
import type { Key } from '../key/key.js';
import { printedIdentity } from '../layout/printed/by-name.js';
import { audit, auditAlone } from './audit/audit.js';
import type { AuditFinding, FindingKind } from './audit/finding.js';
import { type History, isKeyScan } from './audit/history.js';
import type { Paper, Rulebook } from './audit/paper.js';
import { doubtsBySheet, withStatus } from './audit/status.js';
import type { Change } from './change.js';
import {
  type Corrections,
  correctionsOf,
  inForce,
  ownershipIn,
  type SheetCorrections,
} from './corrections.js';
import { listed } from './phrases.js';
import type { GradeBand, GradedExam, GradedSheet, OpenDoubt, ReadSheet } from './results.js';
import type { Roster } from './roster/roster.js';
import { type KeyChanges, KeyRing } from './scoring/choose-key.js';
import { scoreSheet } from './scoring/score-sheet.js';
import { ClassStatistics } from './statistics/class.js';
import { type Claim, Students } from './students/find-students.js';
import type { Identity } from './students/identity.js';
import { fieldsOf } from './submissions/fields.js';
import { joinPages } from './submissions/join-pages.js';
import { pagesOf } from './submissions/pages-of.js';
import type { Submission } from './submissions/submission.js';

export interface ExamInput {
  title: string;
  /** The pages that were read, in the order of the stack. */
  sheets: ReadSheet[];
  keys: Key[];
  roster?: Roster;
  /** Highest first. */
  bands?: GradeBand[];
  /** No score is lower than this, whatever the penalties. */
  minScore?: number | null;
  /** What people have decided, oldest first. */
  changes?: Change[];
}

/** What was last made of a submission. */
interface Known {
  paper: Paper;
  /** The paper with its status, and the findings that held it when that was decided. */
  graded: GradedSheet | null;
  held: string;
}

const isSamePage = (a: ReadSheet, b: ReadSheet) =>
  a.id === b.id && a.name === b.name && a.replaces?.id === b.replaces?.id;

function hasSamePages({ sheet: a }: Claim, { sheet: b }: Claim): boolean {
  if (a === b) return true;
  const [before, now] = [pagesOf(a), pagesOf(b)];
  return before.length === now.length && before.every((page, place) => isSamePage(page, now[place]));
}

const isSameIdentity = (a: Identity, b: Identity) =>
  a.student?.id === b.student?.id &&
  a.student?.name === b.student?.name &&
  a.doubt === b.doubt &&
  isDeepStrictEqual(a.suggestion, b.suggestion) &&
  isDeepStrictEqual(a.candidates, b.candidates);

/** Whether the paper was made from the same pages, student and corrections, and so need not be scored again. */
const isCurrent = (paper: Paper, claim: Claim, identity: Identity) =>
  hasSamePages(paper, claim) &&
  paper.unsureOrder === claim.unsureOrder &&
  isSameIdentity(paper.identity, identity) &&
  isDeepStrictEqual(paper.corrections, claim.corrections);

function claimOf(submission: Submission, corrections?: SheetCorrections): Claim {
  const { sheet, form, missing, doubled, unsureOrder } = submission;
  return { sheet, form, missing, doubled, unsureOrder, corrections, fields: fieldsOf(sheet, corrections) };
}

/** Programs that know nothing of findings still hear of these, which are about the exam as a whole. */
const TOLD_AS_WARNINGS: FindingKind[] = [
  'shared-student',
  'one-key-for-versions',
  'key-fits-nobody',
  'key-stops-short',
  'key-file-changed',
  'rule-across-versions',
];

function warningsOf(sheets: GradedSheet[], findings: AuditFinding[], keyNames: string[]): string[] {
  const told = findings.filter(({ kind }) => TOLD_AS_WARNINGS.includes(kind));
  const layouts = new Set(sheets.filter(({ ownKey }) => !ownKey).map(({ layout }) => layout.name));
  const sealed = [...layouts].some((name) => printedIdentity(name) === 'sealed');
  return [
    ...told.map(({ evidence }) => evidence),
    ...(keyNames.length > 0 ? [`The key's own scan is not graded as a student's: ${listed(keyNames)}.`] : []),
    ...(sealed ? ['Some sheets carry their own sealed keys, which only --sealed scores by.'] : []),
  ];
}

/** Grades stacks under one set of keys. A submission is scored again only when it or its corrections change. */
export class Grader {
  private readonly rules: Rulebook;
  private readonly students: Students;
  private readonly statistics: ClassStatistics;
  /** By the reading of the submission's first page. */
  private readonly known = new WeakMap<object, Known>();
  private last?: { stack: ReadSheet[]; ownership: ReturnType<typeof ownershipIn>; known: Known[] };

  constructor(
    private readonly exam: Omit<ExamInput, 'sheets' | 'changes'>,
    keyChanges?: KeyChanges,
  ) {
    const { keys, roster, bands = [], minScore } = exam;
    this.rules = { keys: new KeyRing(keys, keyChanges), bands, minScore, hasRoster: roster !== undefined };
    this.students = new Students(roster);
    this.statistics = new ClassStatistics(this.rules.keys);
  }

  /** The roster as it fits the stack that was last graded. */
  get roster(): Roster | undefined {
    return this.students.roster;
  }

  grade(stack: ReadSheet[], corrections: Corrections, history?: History): GradedExam {
    const { title, bands = [] } = this.exam;
    const all = this.papersOf(stack, corrections);
    const { roster, notes } = this.students;
    // The key's own scan often lies among the students'. It is no sheet, unless it is the only one or a student's.
    const isKey = ({ paper }: Known) =>
      isKeyScan(paper, history) && all.length > 1 && !(roster && paper.identity.student);
    const known = all.filter((one) => !isKey(one));
    const keyNames = all.filter(isKey).map(({ paper }) => paper.sheet.name);
    const { open, settled, setAside } = audit(
      known.map(({ paper }) => paper),
      this.rules,
      corrections,
      history,
    );
    const held = doubtsBySheet(open);
    const sheets = known.map((one) =>
      gradedSheet(one, held.get(one.paper.sheet.id), setAside.has(one.paper.sheet.id)),
    );
    const findings = open.map(({ finding }) => finding);
    const present = new Set(sheets.map(({ student }) => student?.id));
    return {
      title,
      sheets,
      ...this.statistics.describe(sheets),
      findings,
      settled: settled.map(({ finding }) => finding),
      bands,
      rejected: [],
      blankPages: 0,
      absent:
        roster?.students.filter(({ id }) => !present.has(id)).map(({ id, name }) => ({ id, name })) ?? [],
      unmatched: roster ? sheets.filter(({ student }) => !student).map(({ name }) => name) : [],
      warnings: [...notes, ...warningsOf(sheets, findings, keyNames)],
    };
  }

  gradeAlone(sheet: ReadSheet): GradedSheet {
    const [{ paper }] = this.papersOf([sheet], inForce([]));
    return withStatus(
      paper,
      auditAlone(paper, this.rules).map(({ doubt }) => doubt),
      false,
    );
  }

  /** Most corrections are of answers and points. They leave each submission its pages and its student. */
  private papersOf(stack: ReadSheet[], all: Corrections): Known[] {
    const { last } = this;
    const ownership = ownershipIn(all);
    const known =
      last?.stack === stack && isDeepStrictEqual(last.ownership, ownership)
        ? last.known.map((one) => this.corrected(one, all))
        : this.sortedOut(stack, all);
    this.last = { stack, ownership, known };
    return known;
  }

  private corrected(known: Known, all: Corrections): Known {
    const { paper } = known;
    const corrections = correctionsOf(pagesOf(paper.sheet), all);
    if (isDeepStrictEqual(paper.corrections, corrections)) return known;
    return this.scored(claimOf(paper, corrections), paper.identity);
  }

  private sortedOut(stack: ReadSheet[], all: Corrections): Known[] {
    const pages = all.removed.size > 0 ? stack.filter(({ id }) => !all.removed.has(id)) : stack;
    this.students.lookOver(stack);
    const claims = joinPages(pages, all, this.students.ownersOfPages(pages, all)).map((submission) =>
      claimOf(submission, correctionsOf(pagesOf(submission.sheet), all)),
    );
    const identities = this.students.identify(claims);
    return claims.map((claim, place) => this.scored(claim, identities[place]));
  }

  private scored(claim: Claim, identity: Identity): Known {
    const { reading } = claim.sheet.pages?.[0] ?? claim.sheet;

    let known = this.known.get(reading);
    if (!known || !isCurrent(known.paper, claim, identity)) {
      const named = this.rules.keys.choose(claim.sheet.ownKey, claim.fields.version);
      known = {
        paper: { identity, named, ...claim, ...scoreSheet(claim, named?.key, this.rules, claim.corrections) },
        graded: null,
        held: '',
      };
      this.known.set(reading, known);
    }
    return known;
  }
}

/** A sheet that nothing has changed stays the same object, so that its viewers need not draw it again. */
function gradedSheet(known: Known, doubts: OpenDoubt[] = [], setAside: boolean): GradedSheet {
  const held = doubts.map(({ finding, reason }) => finding + reason).join();
  if (!known.graded || known.held !== held) known.graded = withStatus(known.paper, doubts, setAside);
  known.held = held;
  return known.graded;
}

/** Grades and audits pages that have been read. */
export function gradeExam({ sheets, changes = [], ...exam }: ExamInput): GradedExam {
  const corrections = inForce(changes);
  return new Grader(exam, corrections.keys).grade(sheets, corrections);
}
