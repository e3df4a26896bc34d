import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readKeys } from '../../../src/exam/keys/load-keys.js';
import { temporaryFolder } from '../../support/command.js';
import { answersScoring, idOf, KEY_A, kindsOf, remedyOf } from '../classes.js';
import { rowsIn, SETTINGS, station } from '../station.js';

const root = temporaryFolder();
const [FIRST, SECOND] = [idOf(0), idOf(1)];

describe('a file name', () => {
  it('that is swapped with another takes its student along', async () => {
    const { scan, grade, open, scans } = station(root, 'swapped');
    await scan(`${FIRST}.jpg`, answersScoring(18));
    await scan(`${SECOND}.jpg`, answersScoring(12));
    await grade();
    const [first, second, spare] = [FIRST, SECOND, 'spare'].map((name) => join(scans, `${name}.jpg`));
    for (const [from, to] of [
      [first, spare],
      [second, first],
      [spare, second],
    ])
      renameSync(from, to);
    await grade();
    expect(rowsIn(open())).toEqual([`${FIRST} 12 ok`, `${SECOND} 18 ok`]);
  });

  it('that is used again loses no student, even where both gave the same answers', async () => {
    const { scan, grade, open } = station(root, 'reused');
    for (const place of [0, 1, 2]) {
      await scan('Scan.jpg', answersScoring(18), idOf(place));
      await grade();
    }
    expect(rowsIn(open())).toEqual([0, 1, 2].map((place) => `${idOf(place)} 18 ok`));
  });

  it('that is used again for like answers and no ID asks whether they are two students', async () => {
    const { scan, grade, open } = station(root, 'alike');
    const settings = { keys: SETTINGS.keys };
    for (const score of [20, 19]) {
      await scan('Scan.jpg', answersScoring(score));
      await grade(settings);
    }
    expect(kindsOf(open().results())).toEqual(['scanned-again']);
    await open().correctAll(remedyOf(open().results().findings[0], 'keep-both'));
    expect(rowsIn(open())).toEqual(['nobody 19 ok', 'nobody 20 ok']);
  });

  it('that is used again for like answers asks too if only the new sheet has an ID', async () => {
    const { scan, grade, open } = station(root, 'one-id');
    await scan('Scan.jpg', answersScoring(20));
    await grade();
    await scan('Scan.jpg', answersScoring(19), SECOND);
    await grade();
    expect(kindsOf(open().results())).toEqual(['scanned-again']);
  });
});

describe('a scan that is saved again', () => {
  it('keeps its corrections, however often', async () => {
    const { scan, grade, open } = station(root, 'resaved');
    const sheet = await scan('a.jpg', KEY_A, FIRST);
    await grade();
    await open().correct({ kind: 'answer', sheet, question: 1, value: '' });
    for (const take of [2, 3]) {
      await scan('a.jpg', KEY_A, FIRST, take);
      expect((await grade()).join()).toContain('keeps its corrections');
      expect(rowsIn(open())).toEqual([`${FIRST} 19 ok`]);
    }
  });

  it('is held where its new marks differ under a correction', async () => {
    const { scan, grade, open } = station(root, 'remarked');
    const sheet = await scan('a.jpg', KEY_A.with(0, ''), FIRST);
    await grade();
    await open().correct({ kind: 'answer', sheet, question: 1, value: '' });
    await scan('a.jpg', KEY_A, FIRST);
    await grade();
    expect(rowsIn(open())).toEqual([`${FIRST} 19 review`]);
    await open().correctAll(remedyOf(open().results().findings[0], 'correct-answer'));
    expect(rowsIn(open())).toEqual([`${FIRST} 20 ok`]);
  });
});

it("a key's file holds the scores once its answers change, and not when it is only saved again", async () => {
  const { scan, grade, open } = station(root, 'edited');
  const path = join(root, 'key.txt');
  const type = (answers, end) =>
    writeFileSync(path, answers.map((one, row) => `${row + 1} ${one}${end}`).join(''));
  const give = async () =>
    grade({ ...SETTINGS, keys: (await readKeys([path])).drafts }, { keySources: [path] });
  await scan('a.jpg', KEY_A, FIRST);
  type(KEY_A, '\n');
  await give();
  type(KEY_A, '\r\n');
  await grade({});
  expect(rowsIn(open())).toEqual([`${FIRST} 20 ok`]);
  type(KEY_A.with(2, KEY_A[2] === 'A' ? 'B' : 'A'), '\n');
  await grade({});
  expect(rowsIn(open())).toEqual([`${FIRST} 20 review`]);
  expect(open().results().warnings.join()).toContain('has changed since it was read, at question 3');
  await give();
  expect(rowsIn(open())).toEqual([`${FIRST} 19 ok`]);
});
