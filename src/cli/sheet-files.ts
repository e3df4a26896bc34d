/** The work of `grade sheet`: which files it reads and writes. */
import { basename } from 'node:path';
import { groupBy } from '../base/collections.js';
import { blaming, InputError } from '../base/errors.js';
import { counted } from '../exam/phrases.js';
import { readRoster } from '../exam/roster/read-roster.js';
import type { Roster } from '../exam/roster/roster.js';
import { readKeys, splitKeySource } from '../exam/keys/load-keys.js';
import { type KeySet, readKeySet } from '../exam/keys/printable-keys.js';
import { formatCsv } from '../io/write-table.js';
import { type Output, writeOutputs } from '../io/write.js';
import { formatLayout } from '../layout/file/format-layout.js';
import type { Layout } from '../layout/layout.js';
import { type Shaped, sheetsForKeys } from '../pdf/sheet/key-sheets.js';
import { type PrintOptions, printSheets } from '../pdf/sheet/print-sheets.js';
import { type ShapeOptions, shapesForKey, shapesOfEach } from '../pdf/sheet/shape-from-key.js';
import { sealerFor, type SecretFlags } from './secret.js';

export interface SheetFlags
  extends Omit<PrintOptions, 'students' | 'answers' | 'variants'>, ShapeOptions, SecretFlags {
  output: string;
  key?: string[];
  roster?: string;
  idColumn?: string;
  nameColumn?: string;
  keys?: string;
}

function checkFlags({ roster, key, keys, secretFile, numbers }: SheetFlags): void {
  if (keys !== undefined && roster === undefined)
    throw new InputError('--keys needs students to deal to.', 'Add --roster.');
  if (secretFile !== undefined && keys === undefined)
    throw new InputError('--secret-file is for sealed keys.', 'Add --keys.');
  if (key && keys !== undefined)
    throw new InputError('With --keys, each sheet takes its shape from its own key.', 'Leave --key out.');
  if (numbers && !key && keys === undefined)
    throw new InputError('--numbers is for the number questions of a key.', 'Add --key.');
}

async function shapeFromKeys(paths: string[], flags: SheetFlags): Promise<Shaped> {
  const { drafts, warnings, notes: howRead = [] } = await readKeys(paths, { keepBlanks: true });
  const { options, notes } = await blaming(paths.join(', '), () => sheetsForKeys(drafts, flags));
  return { options, notes: [...warnings, ...howRead, ...notes] };
}

async function sealedStudents(
  flags: SheetFlags,
  roster: Roster,
  set: KeySet,
): Promise<PrintOptions['students']> {
  const sealer = await sealerFor(flags, 'sealing');
  const [paths, keys] = [[...set.keys.keys()], [...set.keys.values()]];
  // Each key is first shaped alone, so that an error names its file.
  for (const [path, key] of set.keys) await blaming(path, () => shapesForKey(key, flags));
  const shapes = shapesOfEach(keys, flags);
  const students = [];
  for (const [place, student] of roster.students.entries()) {
    const index = paths.indexOf(set.files[place]);
    students.push({ ...student, sealedKey: await sealer.seal(keys[index]), answers: shapes[index] });
  }
  return students;
}

/** Who got which key, so that the booklets can be handed out to match. */
function dealTable({ students }: Roster, { files }: KeySet, sheets: Layout[][]): string {
  let pages = 0;
  const rows = students.map(({ id, name }, place) => {
    const first = pages + 1;
    pages += sheets[place].length;
    return [first, id, name, basename(files[place])];
  });
  return formatCsv([['page', 'student_id', 'name', 'key'], ...rows]);
}

/** A file for each different page, named after its place in the PDF. They are for pages whose code is torn. */
function layoutFiles(pages: Layout[], beside: (ending: string) => string): Output[] {
  const firsts = [...groupBy(pages.keys(), (place) => pages[place].name).values()].map(([place]) => place);
  return firsts.map((place) => ({
    path: beside(place === 0 ? '.layout.json' : `.page${place + 1}.layout.json`),
    data: formatLayout(pages[place]),
  }));
}

function whatWasWritten(output: string, sheets: Layout[][], layouts: Output[]): string {
  const pages = sheets.flat().length;
  const what = counted(sheets.length, 'sheet') + (pages > sheets.length ? ` on ${pages} pages` : '');
  const others = layouts.length > 1 ? ` and ${counted(layouts.length - 1, 'file')} beside it` : '';
  return `Wrote ${what} to ${output}, and the layout to ${layouts[0].path}${others}.`;
}

export async function writeSheets(flags: SheetFlags): Promise<void> {
  checkFlags(flags);
  const { output, key, keys } = flags;
  const listed = flags.roster === undefined ? undefined : await readRoster(flags.roster, flags);
  const roster = listed?.roster;
  const set = roster && keys !== undefined ? await readKeySet(keys, roster) : undefined;
  const shaped = key && (await shapeFromKeys(key, flags));
  const students = roster && set ? await sealedStudents(flags, roster, set) : roster?.students;
  const { pdf, sheets, ...printed } = await printSheets({ ...flags, ...shaped?.options, students });

  const beside = (ending: string) => output.replace(/(\.pdf)?$/i, ending);
  const outputs: Output[] = [{ path: output, data: pdf }];
  const notes = [listed?.warnings, listed?.notes, set?.warnings, shaped?.notes, printed.warnings].flatMap(
    (some) => some ?? [],
  );
  if (roster && (flags.idDigits || flags.id))
    notes.push('There are no ID boxes, since each sheet already names its student.');
  if (output !== '-') {
    // Sealed sheets may all differ, and a file for each would bury the PDF.
    const layouts = layoutFiles(set ? sheets[0] : sheets.flat(), beside);
    outputs.push(...layouts);
    notes.push(whatWasWritten(output, sheets, layouts));
  }
  if (roster && set?.inTurn) {
    notes.push("The key files name no student, so they were dealt in turn, in the roster's order.");
    if (output !== '-') {
      outputs.push({ path: beside('.keys.csv'), data: dealTable(roster, set, sheets) });
      notes.push(`${beside('.keys.csv')} says who has which.`);
    }
  }
  const keyFiles = (key ?? []).map((source) => splitKeySource(source).path);
  const inputs = [flags.roster, flags.font, flags.secretFile, ...keyFiles, ...(set?.keys.keys() ?? [])];
  await writeOutputs(
    outputs,
    inputs.filter((path) => path !== undefined),
  );
  for (const note of notes) console.error(note);
}
