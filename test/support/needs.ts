/** What some tests need beyond Node. Without it they skip with a notice; under GRADE_TEST_ALL they fail. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { publicData } from '../../scripts/public-data.js';

function available(found: unknown, what: string) {
  if (found) return true;
  if (process.env.GRADE_TEST_ALL) throw new Error(`${what} is missing.`);
  console.warn(`Skipping the tests that need ${what}.`);
  return false;
}

export const sharedData = publicData;

export const hasSharedData = () => available(existsSync(sharedData()), 'the public data of docs/data.md');

export const findProgram = (name: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

export const hasProgram = (name: string) => available(findProgram(name), `the program ${name}`);
