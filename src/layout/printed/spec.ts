/** The few numbers that determine a sheet of edition 1, and the name that spells them. Edition 2 is in page-spec.ts. */

/**
 * Paper outlives releases, so the geometry that an edition gives a spec never changes.
 * A new design is a new edition, beside this one.
 */
const EDITION = 1;

/** A code gives a paper or a kind by its place here. */
export const PAPERS = ['letter', 'a4'] as const;
export const KINDS = ['open', 'named', 'sealed'] as const;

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
function countOutOfLimits(spec: SheetSpec): keyof typeof SHEET_LIMITS | undefined {
  return (Object.keys(SHEET_LIMITS) as (keyof typeof SHEET_LIMITS)[]).find((name) => {
    const [low, high] = SHEET_LIMITS[name];
    return !Number.isInteger(spec[name]) || spec[name] < low || spec[name] > high;
  });
}

export function isSound(spec: SheetSpec): boolean {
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
