/** The options of `grade exam` that settle findings and correct sheets, as the review page does with a click. */
import { blaming, InputError } from '../base/errors.js';
import type { AuditFinding } from '../exam/audit/finding.js';
import type { Change } from '../exam/change.js';
import type { Exam } from '../exam/exam.js';
import type { GradedExam, GradedSheet } from '../exam/results.js';
import { foldId } from '../exam/roster/identify.js';
import { pagesOf } from '../exam/submissions/pages-of.js';
import { parsePoints, questionNumber } from '../key/notation.js';

export interface CorrectionOptions {
  remove?: string[];
  assign?: string[];
  setVersion?: string[];
  answer?: string[];
  award?: string[];
  settle?: string[];
}

const NAME_REMEDY = 'Use a name from results.csv or rejected.csv.';

/** A sheet by its name, by that of one of its pages, or by the ID of a student who has only that sheet. */
function sheetNamed(name: string, { sheets }: GradedExam): GradedSheet {
  const named = sheets.find((sheet) => pagesOf(sheet).some((page) => page.name === name));
  const own = named
    ? [named]
    : sheets.filter(({ student }) => student && foldId(student.id) === foldId(name));
  if (own.length === 1) return own[0];
  throw new InputError(`The exam has no sheet "${name}".`, NAME_REMEDY);
}

function parts(text: string, pattern: RegExp, example: string): string[] {
  const match = pattern.exec(text);
  if (match) return match.slice(1);
  throw new InputError(`"${text}" is not understood.`, `Write it like ${example}.`);
}

function ofQuestion(text: string, example: string, results: GradedExam) {
  const [name, number, value] = parts(text, /^(.+?):(q?\d+)=(.*)$/is, example);
  return { sheet: sheetNamed(name, results).id, question: questionNumber(number) ?? 0, value };
}

function removal(name: string, { sheets, rejected }: GradedExam): Change[] {
  const page = [...sheets.flatMap(pagesOf), ...rejected].find((one) => one.name === name);
  if (page) return [{ kind: 'removed', sheet: page.id, value: true }];
  throw new InputError(`The exam has no sheet "${name}".`, NAME_REMEDY);
}

function changesOfWay({ id, remedies }: AuditFinding, way?: string): Change[] {
  const remedy =
    way === undefined ? remedies.find(({ action }) => action === 'accept') : remedies[Number(way) - 1];
  if (remedy?.changes) return remedy.changes;
  const ready = remedies.flatMap(({ label, changes }, place) =>
    changes ? `${id}=${place + 1} (${label})` : [],
  );
  throw new InputError(
    way === undefined
      ? `${id} cannot be left as it is.`
      : `${id} cannot be settled in way ${way} with this option alone.`,
    ready.length > 0 ? `Choose from ${ready.join(', ')}.` : `${remedies[0].label}.`,
  );
}

/** `ID` or `KIND` accepts things as they are, and `ID=2` takes the finding's second way. */
function settling(text: string, { findings, settled }: GradedExam): Change[] {
  const [name, way] = parts(text.trim(), /^([^=]+)(?:=(\d+))?$/, 'spare-1a2b3c4d5e or spare-1a2b3c4d5e=2');
  const isNamed = ({ id, kind }: AuditFinding) => id === name || kind === name;
  const open = findings.filter(isNamed);
  if (open.length > 0 || settled.some(isNamed)) return open.flatMap((finding) => changesOfWay(finding, way));
  throw new InputError(`The exam has no open finding "${name}".`, 'Use an ID or a kind from findings.csv.');
}

const OPTIONS: [
  flag: string,
  name: keyof CorrectionOptions,
  parse: (text: string, results: GradedExam) => Change[],
][] = [
  ['--remove', 'remove', removal],
  [
    '--assign',
    'assign',
    (text, results) => {
      const [name, value] = parts(text, /^(.+)=(.+)$/, 'scan_3.jpg=104556');
      return [{ kind: 'student', sheet: sheetNamed(name, results).id, value }];
    },
  ],
  [
    '--set-version',
    'setVersion',
    (text, results) => {
      const [name, value] = parts(text, /^(.+)=(.+)$/, 'scan_3.jpg=B');
      return [{ kind: 'field', sheet: sheetNamed(name, results).id, field: 'version', value: value.trim() }];
    },
  ],
  [
    '--answer',
    'answer',
    (text, results) => [{ kind: 'answer', ...ofQuestion(text, 'scan_3.jpg:12=C', results) }],
  ],
  [
    '--award',
    'award',
    (text, results) => {
      const { value, ...target } = ofQuestion(
        text,
        'scan_3.jpg:21=4 or "scan_3.jpg:21=4 Well argued"',
        results,
      );
      const [points, comment] = parts(value.trim(), /^(\S+)\s*(.*)$/s, 'scan_3.jpg:21=4');
      return [{ kind: 'points', ...target, value: { points: parsePoints(points), comment } }];
    },
  ],
  ['--settle', 'settle', settling],
];

/** Each option's values are checked together, and then saved as one step, which one `--undo` takes back. */
export async function applyCorrections(exam: Exam, options: CorrectionOptions): Promise<void> {
  for (const [flag, name, parse] of OPTIONS) {
    await blaming(flag, async () => {
      const changes = [...new Set(options[name])].flatMap((text) => parse(text, exam.results()));
      if (changes.length > 0) await exam.correctAll(changes);
    });
  }
}
