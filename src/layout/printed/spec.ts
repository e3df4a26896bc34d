/** The few numbers that determine a sheet of ours, and their two spellings: a name, and the bytes of a code. */
import { SheetRefused } from '../../base/errors.js';

/**
 * Paper outlives releases, so the geometry that an edition gives a spec never changes.
 * A new design is a new edition, beside this one.
 */
const EDITION = 1;
/** The first byte of a layout code. No UTF-8 text begins with it, so other people's codes do not. */
const MAGIC = 0xa7;
const HEADER_BYTES = 6;

const PAPERS = ['letter', 'a4'] as const;
const KINDS = ['open', 'named', 'sealed'] as const;

export interface SheetSpec {
  paper: (typeof PAPERS)[number];
  /** `open`: the student says who they are. `named`: the sheet does. `sealed`: it also carries its key. */
  kind: (typeof KINDS)[number];
  questions: number;
  choices: number;
  /** 0 for no ID boxes. Only an open sheet has any. */
  idDigits: number;
  /** 1 for no version boxes. */
  versions: number;
}

export const SHEET_LIMITS = {
  questions: [1, 200],
  choices: [2, 8],
  idDigits: [0, 12],
  versions: [1, 8],
} as const;

export const SHEET_DEFAULTS = {
  title: 'Answer sheet',
  paper: 'letter',
  questions: 50,
  choices: 5,
  idDigits: 8,
  versions: 1,
} as const;

/** The first count that is outside its limits, if any. */
export function countOutOfLimits(spec: SheetSpec): keyof typeof SHEET_LIMITS | undefined {
  return (Object.keys(SHEET_LIMITS) as (keyof typeof SHEET_LIMITS)[]).find((name) => {
    const [low, high] = SHEET_LIMITS[name];
    return !Number.isInteger(spec[name]) || spec[name] < low || spec[name] > high;
  });
}

function isSound(spec: SheetSpec): boolean {
  const known = PAPERS.includes(spec.paper) && KINDS.includes(spec.kind);
  return known && !countOutOfLimits(spec) && (spec.kind === 'open' || spec.idDigits === 0);
}

/** Such as `sheet1-a4-50x5-id8-v4`. */
export function nameOfSpec({ paper, kind, questions, choices, idDigits, versions }: SheetSpec): string {
  const identity = kind === 'open' ? `id${idDigits}` : kind;
  return `sheet${EDITION}-${paper}-${questions}x${choices}-${identity}${versions > 1 ? `-v${versions}` : ''}`;
}

const NAME = new RegExp(`^sheet${EDITION}-(\\w+)-(\\d+)x(\\d+)-(?:id(\\d+)|(named|sealed))(?:-v(\\d+))?$`);

/** Null for the name of any other layout. */
export function specOfName(name: string): SheetSpec | null {
  const parts = NAME.exec(name);
  if (!parts) return null;
  const [, paper, questions, choices, idDigits = 0, kind = 'open', versions = 1] = parts;
  const counts = { questions: +questions, choices: +choices, idDigits: +idDigits, versions: +versions };
  const spec = { paper, kind, ...counts } as SheetSpec;
  return isSound(spec) ? spec : null;
}

/** What the code in a sheet's corner says. */
interface LayoutCode {
  spec: SheetSpec;
  /** Empty on an open sheet. */
  studentId: string;
}

export function encodeLayoutCode({ spec, studentId }: LayoutCode): Uint8Array {
  return Uint8Array.of(
    MAGIC,
    EDITION,
    (PAPERS.indexOf(spec.paper) << 4) | KINDS.indexOf(spec.kind),
    spec.questions,
    (spec.choices << 4) | spec.versions,
    spec.idDigits,
    ...new TextEncoder().encode(studentId),
  );
}

/**
 * Null for the bytes of any other code.
 * @throws SheetRefused if a later release printed it.
 */
export function decodeLayoutCode(bytes: Uint8Array): LayoutCode | null {
  const [magic, edition, paperAndKind, questions, choicesAndVersions, idDigits] = bytes;
  if (magic !== MAGIC || bytes.length < HEADER_BYTES) return null;
  if (edition > EDITION) {
    const problem = `The sheet is of edition ${edition}, from a newer omr-grade than this one.`;
    throw new SheetRefused('wrong-form', problem, 'Update omr-grade, or name its layout file with --layout.');
  }
  const spec = {
    paper: PAPERS[paperAndKind >> 4],
    kind: KINDS[paperAndKind & 15],
    questions,
    choices: choicesAndVersions >> 4,
    idDigits,
    versions: choicesAndVersions & 15,
  };
  if (edition !== EDITION || !isSound(spec)) return null;
  return { spec, studentId: new TextDecoder().decode(bytes.subarray(HEADER_BYTES)) };
}
