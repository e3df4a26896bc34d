import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { grade, temporaryFolder } from '../support/command.js';

/** A temporary folder in which to run `grade exam`, without reports, and read what it wrote. */
export function workspace() {
  const cwd = temporaryFolder();
  const at = (...parts) => join(cwd, ...parts);
  return {
    cwd,
    at,
    exam: (line, ...more) => grade(['exam', ...line.split(' '), ...more, '--no-reports'], { cwd }),
    table: (...parts) => parse(readFileSync(at(...parts)), { columns: true }),
    save(name, content) {
      mkdirSync(dirname(at(name)), { recursive: true });
      writeFileSync(at(name), content);
    },
  };
}
