/** Checks for the commands that take one scan, which are easily given a whole class. */
import { statSync } from 'node:fs';
import { InputError } from '../base/errors.js';
import { looksLikeScan } from '../io/scan-name.js';

const USE_EXAM = 'To read several scans, run "grade exam SCANS... -o DIR".';

/** `grade *.jpg` must not write the first scan's answers over the second. */
export function checkOneScan(scan: string, [output, ...more]: string[]): void {
  if (isFolder(scan)) throw new InputError('It is a folder.', USE_EXAM, scan);
  if (output !== undefined && looksLikeScan(output))
    throw new InputError(
      'It is named like a scan, but the answers would be written to it.',
      USE_EXAM,
      output,
    );
  if (more.length > 0)
    throw new InputError('It follows the scan and the output.', 'Put a name with spaces in quotes.', more[0]);
}

/** Whatever else is wrong with the path is told when it is opened. */
function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
