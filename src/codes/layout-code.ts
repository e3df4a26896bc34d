/**
 * What the code in the corner of a sheet says: enough to plan the page again, and who and what it was printed for.
 *
 *   edition 1   A7 01 | paper, kind | questions | choices, versions | ID digits | student's ID
 *   edition 2   A7 02 | paper, identity | ID digits, versions | page (2) | pages (2) | first question (2)
 *               | n | answers (n) | m | version (m) | student's ID
 *
 * A comma parts the two halves of a byte, and texts are UTF-8.
 */
import { SheetRefused } from '../base/errors.js';
import { IDENTITIES, isSoundPage, nameOfPage, type PageSpec } from '../layout/printed/page-spec.js';
import { isSound, KINDS, nameOfSpec, PAPERS, type SheetSpec } from '../layout/printed/spec.js';
import { packAnswers, unpackAnswers } from './pack-answers.js';

/** No UTF-8 text begins with this byte, so other people's codes do not. */
const MAGIC = 0xa7;
const LATEST_EDITION = 2;
/** The bytes before the student's ID in edition 1, and before the answers in edition 2. */
const [SHEET_HEADER_BYTES, PAGE_HEADER_BYTES] = [6, 11];

/** What is printed for one copy of a sheet. Each is empty where the student is to say it. */
export interface Owner {
  studentId: string;
  version: string;
}

export interface LayoutCode extends Owner {
  /** The name of the page's layout, for `printedPage`. */
  name: string;
}

const toBytes = (text: string) => new TextEncoder().encode(text);
const toText = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
const counted = (bytes: ArrayLike<number>) => [bytes.length, ...Array.from(bytes)];

/** The code of a sheet of edition 1. */
export function encodeSheetCode(spec: SheetSpec, studentId: string): Uint8Array {
  return Uint8Array.of(
    MAGIC,
    1,
    (PAPERS.indexOf(spec.paper) << 4) | KINDS.indexOf(spec.kind),
    spec.questions,
    (spec.choices << 4) | spec.versions,
    spec.idDigits,
    ...toBytes(studentId),
  );
}

/** The code of a page of edition 2. */
export function encodePageCode(spec: PageSpec, { studentId, version }: Owner): Uint8Array {
  return Uint8Array.of(
    MAGIC,
    2,
    (PAPERS.indexOf(spec.paper) << 4) | IDENTITIES.indexOf(spec.identity),
    (spec.idDigits << 4) | spec.versions,
    ...[spec.page, spec.pages, spec.first].flatMap((number) => [number >> 8, number & 255]),
    ...counted(packAnswers(spec.answers)),
    ...counted(toBytes(version)),
    ...toBytes(studentId),
  );
}

function decodeSheetCode(bytes: Uint8Array): LayoutCode | null {
  const [, , paperAndKind, questions, choicesAndVersions, idDigits] = bytes;
  const spec = {
    paper: PAPERS[paperAndKind >> 4],
    kind: KINDS[paperAndKind & 15],
    questions,
    choices: choicesAndVersions >> 4,
    idDigits,
    versions: choicesAndVersions & 15,
  };
  const studentId = toText(bytes.subarray(SHEET_HEADER_BYTES));
  return isSound(spec) ? { name: nameOfSpec(spec), studentId, version: '' } : null;
}

function decodePageCode(bytes: Uint8Array): LayoutCode | null {
  const answersEnd = PAGE_HEADER_BYTES + bytes[PAGE_HEADER_BYTES - 1];
  const versionEnd = answersEnd + 1 + bytes[answersEnd];
  const answers = versionEnd <= bytes.length && unpackAnswers(bytes.subarray(PAGE_HEADER_BYTES, answersEnd));
  if (!answers) return null;
  const [page, pages, first] = [4, 6, 8].map((at) => (bytes[at] << 8) | bytes[at + 1]);
  const spec = {
    paper: PAPERS[bytes[2] >> 4],
    identity: IDENTITIES[bytes[2] & 15],
    idDigits: bytes[3] >> 4,
    versions: bytes[3] & 15,
    ...{ page, pages, first, answers },
  };
  if (!isSoundPage(spec)) return null;
  const version = toText(bytes.subarray(answersEnd + 1, versionEnd));
  return { name: nameOfPage(spec), studentId: toText(bytes.subarray(versionEnd)), version };
}

/**
 * Null for the bytes of any other code.
 * @throws SheetRefused if a later release printed it.
 */
export function decodeLayoutCode(bytes: Uint8Array): LayoutCode | null {
  const [magic, edition] = bytes;
  if (magic !== MAGIC || bytes.length < SHEET_HEADER_BYTES || edition === 0) return null;
  if (edition > LATEST_EDITION) {
    const problem = `The sheet is of edition ${edition}, from a newer omr-grade than this one.`;
    throw new SheetRefused('wrong-form', problem, 'Update omr-grade, or name its layout file with --layout.');
  }
  return edition === 1 ? decodeSheetCode(bytes) : decodePageCode(bytes);
}
