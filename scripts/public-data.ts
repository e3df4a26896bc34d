import { join, resolve } from 'node:path';
import { packagePath } from '../src/io/package-files.js';

/** The folder of other people's scans and handwriting that tests and scripts measure on. docs/data.md lists them. */
const FOLDER = resolve(process.env.GRADE_DATA || packagePath('..', 'shared', 'data'));

export const publicData = (...parts: string[]): string => join(FOLDER, ...parts);
