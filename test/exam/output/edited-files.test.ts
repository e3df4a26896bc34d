import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../support/command.js';
import { idOf, KEY_A } from '../classes.js';
import { station } from '../station.js';

const root = temporaryFolder();

it('keeps each table that a person has edited, says so, and keeps no other', async () => {
  const { scan, grade, open, folder } = station(root, 'exam');
  const sheet = await scan('a.jpg', KEY_A, idOf(0));
  await grade();
  const kept = () => readdirSync(folder).filter((name) => name.includes('edited'));
  await open().writeResults();
  await open().correct({ kind: 'answer', sheet, question: 1, value: '' });
  await open().writeResults();
  expect(kept()).toEqual([]);

  for (const name of ['results-edited.csv', 'results-edited-2.csv']) {
    appendFileSync(join(folder, 'results.csv'), `a note for ${name}\n`);
    expect((await open().writeResults()).warnings).toEqual([expect.stringContaining(`kept as ${name}`)]);
    expect(readFileSync(join(folder, name), 'utf8')).toContain(`a note for ${name}`);
  }
  expect(readFileSync(join(folder, 'results.csv'), 'utf8')).not.toContain('a note');
  expect(kept()).toHaveLength(2);
});
