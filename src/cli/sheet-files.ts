/** The work of `grade sheet`: which files it reads and writes. */
import { basename } from 'node:path';
import { InputError } from '../base/errors.js';
import { counted } from '../exam/phrases.js';
import { readRoster } from '../exam/roster/read-roster.js';
import type { Roster } from '../exam/roster/roster.js';
import { checkFit, type KeySet, readKeySet } from '../exam/keys/printable-keys.js';
import { formatCsv } from '../io/write-table.js';
import { type Output, writeOutputs } from '../io/write.js';
import { formatLayout } from '../layout/file/format-layout.js';
import { SHEET_DEFAULTS } from '../layout/printed/spec.js';
import { type PrintedSheets, type PrintOptions, printSheets } from '../pdf/sheet/print-sheets.js';
import { sealerFor, type SecretFlags } from './secret.js';

export interface SheetFlags extends Omit<PrintOptions, 'students'>, SecretFlags {
  output: string;
  roster?: string;
  keys?: string;
}

function checkFlags({ roster, keys, secretFile }: SheetFlags): void {
  if (keys !== undefined && roster === undefined)
    throw new InputError('--keys needs students to deal to.', 'Add --roster.');
  if (secretFile !== undefined && keys === undefined)
    throw new InputError('--secret-file is for sealed keys.', 'Add --keys.');
}

/** As many questions as the keys have, and more than the usual choices if they use them. */
function sizeFor({ keys }: KeySet): { questions: number; choices: number } {
  const size = { questions: 1, choices: Number(SHEET_DEFAULTS.choices) };
  for (const { number, accepted } of [...keys.values()].flatMap((key) => key.entries)) {
    const places = accepted.flatMap(({ answer }) => [...answer].map((letter) => 'ABCDEFGH'.indexOf(letter)));
    size.questions = Math.max(size.questions, number);
    size.choices = Math.max(size.choices, ...places.map((place) => place + 1));
  }
  return size;
}

async function printSealed(flags: SheetFlags, roster: Roster, set: KeySet): Promise<PrintedSheets> {
  const sealer = await sealerFor(flags, 'sealing');
  const students = [];
  for (const [place, student] of roster.students.entries()) {
    const key = set.keys.get(set.files[place]);
    students.push({ ...student, sealedKey: key && (await sealer.seal(key)) });
  }
  const printed = await printSheets({ ...sizeFor(set), ...flags, students });
  for (const [path, key] of set.keys) checkFit(key, printed.layout, path);
  return printed;
}

/** Who got which key, so that the booklets can be handed out to match. */
function dealTable({ students }: Roster, { files }: KeySet): string {
  const rows = students.map(({ id, name }, place) => [place + 1, id, name, basename(files[place])]);
  return formatCsv([['page', 'student_id', 'name', 'key'], ...rows]);
}

export async function writeSheets(flags: SheetFlags): Promise<void> {
  checkFlags(flags);
  const { output, keys } = flags;
  const { roster, warnings } = flags.roster === undefined ? { warnings: [] } : await readRoster(flags.roster);
  const set = roster && keys !== undefined ? await readKeySet(keys, roster) : undefined;
  const printed = await (roster && set
    ? printSealed(flags, roster, set)
    : printSheets({ ...flags, students: roster?.students }));

  const beside = (ending: string) => output.replace(/(\.pdf)?$/i, ending);
  const outputs: Output[] = [{ path: output, data: printed.pdf }];
  const notes = [...warnings, ...(set?.warnings ?? []), ...printed.warnings];
  if (roster && flags.idDigits)
    notes.push('There are no ID boxes, since each sheet already names its student.');
  if (output !== '-') {
    outputs.push({ path: beside('.layout.json'), data: formatLayout(printed.layout) });
    notes.push(
      `Wrote ${counted(roster?.students.length ?? 1, 'sheet')} to ${output}, and the layout to ${outputs[1].path}.`,
    );
  }
  if (roster && set?.inTurn) {
    notes.push("The key files name no student, so they were dealt in turn, in the roster's order.");
    if (output !== '-') {
      outputs.push({ path: beside('.keys.csv'), data: dealTable(roster, set) });
      notes.push(`${outputs[2].path} says who has which.`);
    }
  }
  const inputs = [flags.roster, flags.font, flags.secretFile, ...(set?.keys.keys() ?? [])];
  await writeOutputs(
    outputs,
    inputs.filter((path) => path !== undefined),
  );
  for (const note of notes) console.error(note);
}
