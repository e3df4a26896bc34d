import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/io/package-files.js';
import { temporaryFolder } from '../support/command.js';

/** Each release's folder, with the SHA-256 of its files' names and contents. */
export const CHECKSUMS = { '9a0f879': 'f1f3e0c44f1fe8e43a09b7b983b3571bb9fd4ae62d0210ea8cf6b114bc0a5ca1' };

export const RELEASES = Object.keys(CHECKSUMS);

export const fixture = (release, ...parts) => packagePath('test', 'released', release, ...parts);

export const readJson = (...parts) => JSON.parse(readFileSync(join(...parts), 'utf8'));

/** A copy of a release's folder, to run things in. */
export function copyOf(release) {
  const folder = temporaryFolder();
  cpSync(fixture(release), folder, { recursive: true });
  return folder;
}

const kindOf = (value) => (Array.isArray(value) ? 'array' : typeof value);

/** The members of `old` that `now` lacks or holds as another type. Added members are welcome, and null fits any type. */
export function lostMembers(old, now, path = '') {
  if (now === undefined) return [path];
  if (old === null || now === null) return [];
  if (kindOf(old) !== kindOf(now)) return [path];
  if (Array.isArray(old)) {
    return old
      .slice(0, now.length)
      .flatMap((item, place) => lostMembers(item, now[place], `${path}[${place}]`));
  }
  if (typeof old !== 'object') return [];
  return Object.keys(old).flatMap((name) => lostMembers(old[name], now[name], `${path}.${name}`));
}
