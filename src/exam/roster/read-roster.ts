import { blaming } from '../../base/errors.js';
import { readWorksheets, worksheetOfText } from '../../io/table.js';
import { rosterOfWorksheets } from './join-worksheets.js';
import type { RosterFile, RosterOptions } from './roster.js';

/** Reads a class list as text, CSV or a workbook, or the export of Canvas, Moodle, Blackboard or Brightspace. */
export function readRoster(path: string, options: RosterOptions = {}): Promise<RosterFile> {
  return blaming(path, async () => {
    const guesses: string[] = [];
    const onGuess = (encoding: string) =>
      guesses.push(
        `Its encoding is not certain, and was taken for ${encoding}. If names look wrong, save it as UTF-8.`,
      );
    const {
      roster,
      warnings,
      notes = [],
    } = rosterOfWorksheets(await readWorksheets(path, { onGuess }), options);
    const inFile = (sentence: string) => `${path}: ${sentence}`;
    return { roster, warnings: [...guesses, ...warnings].map(inFile), notes: notes.map(inFile) };
  });
}

/** A class list that was typed or pasted, in any form that a file may have. */
export function parseRosterText(text: string, options: RosterOptions = {}): RosterFile {
  const worksheet = worksheetOfText(text);
  return rosterOfWorksheets(worksheet.rows.length > 0 ? [worksheet] : [], options);
}
