/** The folder of students' PDFs. */
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { GradedSheet } from '../../exam/results.js';
import { onFile } from '../../io/file-error.js';
import { uniqueFileNames } from '../../io/safe-name.js';
import { CREATOR } from '../document.js';

/** The ID comes first, so that a long name cannot push it out. */
function stemOf({ student, name }: GradedSheet): string {
  return student ? `${student.id} ${student.name}` : name.replace(/\.[a-z]{3,4}(?=(#\d+)?$)/i, '');
}

export function studentFileNames(sheets: GradedSheet[]): string[] {
  return uniqueFileNames(sheets.map(stemOf)).map((stem) => `${stem}.pdf`);
}

/** Makes the folder, and removes the reports of an earlier run that are not among `names`. Other files stay. */
export function prepareFolder(folder: string, names: string[]): Promise<void> {
  const current = new Set(names);
  return onFile(folder, 'written', async () => {
    await mkdir(folder, { recursive: true });
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      if (!entry.isFile() || !entry.name.endsWith('.pdf') || current.has(entry.name)) continue;
      const path = join(folder, entry.name);
      if ((await readFile(path)).includes(`(${CREATOR})`)) await rm(path);
    }
  });
}
