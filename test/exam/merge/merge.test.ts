import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Exam } from '../../../src/exam/exam.js';
import { grade, temporaryFolder } from '../../support/command.js';
import { answersScoring, idOf, KEY_A, kindsOf, remedyOf } from '../classes.js';
import { draftOf, rosterOf } from '../fixtures.js';
import { rowsIn, SETTINGS, station } from '../station.js';

const root = temporaryFolder();
let made = 0;

/** Two stations that each scanned one student, under the same file name. */
async function twoRooms(second = SETTINGS, first = SETTINGS) {
  const base = join(root, String(made++));
  const rooms = [station(base, 'room-1'), station(base, 'room-2')];
  const sheets = [
    await rooms[0].scan('Scan.jpg', KEY_A, idOf(0)),
    await rooms[1].scan('Scan.jpg', answersScoring(15), idOf(1)),
  ];
  await rooms[0].grade(first);
  await rooms[1].grade(second);
  const folders = rooms.map(({ folder }) => folder);
  const whole = new Exam(join(base, 'whole'));
  return { base, rooms, sheets, whole, merge: () => whole.merge(folders) };
}

const BOTH = [`${idOf(0)} 20 ok`, `${idOf(1)} 15 ok`];
const blanking = (sheet) => ({ kind: 'answer', sheet, question: 1, value: '' });

// The stand-ins for scans are no pictures, so a page that was read again would be refused.
describe('merging', () => {
  it('brings every sheet with its corrections, and needs the stations no longer', async () => {
    const { base, rooms, sheets } = await twoRooms();
    await rooms[0].open().correct(blanking(sheets[0]));
    const run = grade(['merge', 'room-1', 'room-2', '-o', 'whole', '--no-reports'], { cwd: base });
    expect([run.status, run.stderr]).toEqual([
      0,
      expect.stringContaining('2 sheets read, 0 refused, 0 in doubt'),
    ]);
    for (const { folder, scans } of rooms)
      for (const path of [folder, scans]) rmSync(path, { recursive: true });
    expect(grade(['exam', '-o', 'whole', '--no-reports'], { cwd: base }).status).toBe(0);
    expect(readFileSync(join(base, 'whole', 'results.csv'), 'utf8')).toMatch(
      new RegExp(`room-1/Scan.jpg,${idOf(0)},,19,20,95,ok.*\nroom-2/Scan.jpg,${idOf(1)},,15,20,75,ok`),
    );
  });

  it('again adds only what is new, an undoing included', async () => {
    const { rooms, sheets, whole, merge } = await twoRooms();
    await rooms[0].open().correct(blanking(sheets[0]));
    await merge();
    await merge();
    expect(whole.corrections).toHaveLength(1);
    await rooms[0].open().undo();
    await rooms[1].scan('Late.jpg', answersScoring(17), idOf(2));
    await rooms[1].grade();
    await merge();
    expect(rowsIn(whole)).toEqual([...BOTH, `${idOf(2)} 17 ok`]);
  });

  it('again does not bring back a correction that was undone in the whole', async () => {
    const { rooms, sheets, whole, merge } = await twoRooms();
    await rooms[0].open().correct(blanking(sheets[0]));
    await merge();
    await whole.undo();
    await merge();
    expect(rowsIn(whole)).toEqual(BOTH);
  });

  it('follows a station that scanned a paper again', async () => {
    const { rooms, sheets, whole, merge } = await twoRooms();
    await merge();
    await whole.correct(blanking(sheets[0]));
    await rooms[0].scan('Scan.jpg', KEY_A, idOf(0), 2);
    await rooms[0].grade();
    await merge();
    expect(rowsIn(whole)).toEqual([`${idOf(0)} 19 ok`, BOTH[1]]);
  });

  it('into one of the folders takes the key and the rules that only the other has', async () => {
    const { rooms } = await twoRooms(
      { ...SETTINGS, rules: { points: 2 }, roster: rosterOf(idOf(1)) },
      { roster: rosterOf(idOf(0)) },
    );
    const first = rooms[0].open();
    await first.merge(rooms.map(({ folder }) => folder));
    expect(rowsIn(first)).toEqual([`${idOf(0)} 40 ok`, `${idOf(1)} 30 ok`]);
  });

  it("refuses a folder that is no exam's", async () => {
    const { rooms, whole } = await twoRooms();
    await expect(whole.merge([rooms[0].folder, rooms[1].scans])).rejects.toThrow(
      "It is not an exam's folder",
    );
    expect(whole.isEmpty).toBe(true);
  });
});

describe('a conflict', () => {
  it('between two corrections holds that sheet until one is chosen', async () => {
    const { rooms, sheets, whole, merge } = await twoRooms();
    await rooms[1].scan('Copy.jpg', KEY_A, idOf(0));
    await rooms[1].grade();
    await rooms[0].open().correct(blanking(sheets[0]));
    await rooms[1].open().correct({ ...blanking(sheets[0]), value: KEY_A[0] });
    await merge();
    expect(rowsIn(whole)).toEqual([`${idOf(0)} 19 review`, BOTH[1]]);
    await whole.correctAll(remedyOf(whole.results().findings[0], 'correct-answer'));
    await merge();
    expect(rowsIn(whole)).toEqual(BOTH);
  });

  it('over one student who is at two stations holds both sheets', async () => {
    const { rooms, whole, merge } = await twoRooms();
    await rooms[1].scan('Other.jpg', answersScoring(12), idOf(0));
    await rooms[1].grade();
    await merge();
    expect(kindsOf(whole.results())).toEqual(['shared-student']);
  });

  it.each([
    ['the key at question 20', { keys: [draftOf(KEY_A.with(19, 'AB'))] }],
    ['the scoring rules', { rules: { penalty: 0.25 } }],
  ])('on %s holds every sheet until it is settled', async (what, settings) => {
    const { whole, merge } = await twoRooms({ ...SETTINGS, ...settings });
    await merge();
    const { findings } = whole.results();
    expect(findings).toMatchObject([{ kind: 'merge-conflict', evidence: expect.stringContaining(what) }]);
    expect(rowsIn(whole)).toEqual(BOTH.map((row) => row.replace('ok', 'review')));
    await whole.correctAll(remedyOf(findings[0], 'accept'));
    await merge();
    expect(rowsIn(whole)).toEqual(BOTH);
  });
});
