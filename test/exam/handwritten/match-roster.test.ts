import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { range } from '../../../src/base/numbers.js';
import { Random } from '../../../src/base/random.js';
import { matchHandwriting } from '../../../src/exam/handwritten/match-roster.js';
import { readText } from '../../../src/handwriting/cells/read-text.js';
import { cellsOf } from '../../handwriting/cells/cells.js';

const rosterOf = (...ids) => ({ students: ids.map((id) => ({ id, name: '' })) });
const named = (...names) => ({ students: names.map((name, place) => ({ id: `s${place}`, name })) });

function written(field, characters, cells, marked = undefined) {
  const { value, doubt } = readText(cells, characters);
  return { fields: { [field]: { value, doubt, written: { value, doubt, cells }, marked } } };
}

const id = (...parts) => written('studentId', 'digits', cellsOf(...parts));
const name = (...parts) => written('name', 'letters', cellsOf(...parts));
const both = (cells, groups, doubt = null) =>
  written('studentId', 'digits', cells, { value: [...groups].join(''), doubt, groups: [...groups] });
const whose = (sheets, roster) => matchHandwriting(sheets, roster).map((match) => match?.student?.id ?? null);
const alone = (sheet, roster) => matchHandwriting([sheet], roster)[0];
const candidatesOf = ({ candidates }) => candidates.map(({ student }) => student.id);

const CLASS = rosterOf('481516', '481576', '902214', '007315');

describe('a written ID', () => {
  it.each([
    ['is clear', id('902214')],
    ['has an unclear digit that fits one student', id('90', { 2: 0.3, 7: 0.7 }, '214')],
    ['has an unreadable digit', id('9022?4')],
    ['has a struck-out cell', id('902?214 ')],
    ['stands at the right, or has added zeros', id(' 0902214')],
  ])('is matched if it %s', (_, sheet) => {
    expect(alone(sheet, CLASS)).toMatchObject({ student: { id: '902214' }, doubt: null });
  });

  it('is matched without its leading zeros, and by an alias', () => {
    const roster = { students: [...CLASS.students, { id: 'x-1', name: '', aliases: ['55-123'] }] };
    expect(whose([id('7315  '), id('55123')], roster)).toEqual(['007315', 'x-1']);
  });

  it('goes to review with the likeliest students if it fits two', () => {
    const match = alone(id('4815', { 1: 0.3, 7: 0.7 }, '6'), CLASS);
    expect(match).toMatchObject({ student: null, doubt: expect.stringContaining('not clear enough') });
    expect(candidatesOf(match)).toEqual(['481576', '481516']);
    expect(match.candidates[0].probability).toBeCloseTo(0.7, 1);
  });

  it('is settled by the other student having handed in, however that is known', () => {
    const unclear = id('4815', { 1: 0.3, 7: 0.7 }, '6');
    const bubbled = { fields: { studentId: { value: '481516', doubt: null } } };
    for (const other of [id('481516'), bubbled, { fields: {}, known: '481516' }]) {
      expect(whose([unclear, other], CLASS)[0]).toBe('481576');
    }
  });

  it('is not pushed onto an absent student by a second scan', () => {
    expect(whose([id('902214'), id('902214')], CLASS)).toEqual(['902214', '902214']);
    expect(whose([id('481516'), id('481516')], CLASS)).toEqual([null, null]);
  });

  it('goes to review, however clear, while a classmate one digit away has no sheet', () => {
    const match = alone(id('481516'), CLASS);
    expect(match).toMatchObject({
      student: null,
      doubt: expect.stringContaining('481576, who has no sheet'),
    });
    expect(candidatesOf(match)).toEqual(['481516', '481576']);
    expect(whose([id('481516'), id('481576')], CLASS)).toEqual(['481516', '481576']);
    expect(whose([id('4815')], rosterOf('4815', '48151'))).toEqual([null]);
  });

  it('never goes to another student through one misread digit, whoever is absent', () => {
    const ids = range(30).map((place) => String(5000 + place));
    const property = fc.property(
      fc.shuffledSubarray(ids, { minLength: 1 }),
      fc.nat(3),
      fc.nat(9),
      ([writer, ...others], place, digit) => {
        const misread = [...writer].with(place, String(digit)).join('');
        const [first, ...rest] = whose([misread, ...others].map((each) => id(each)), rosterOf(...ids)); // prettier-ignore
        // An exam holds two sheets that name one student.
        expect([writer, null, ...rest]).toContain(first);
      },
    );
    fc.assert(property);
  });

  it('is only suggested if one digit is clearly another', () => {
    const match = alone(id('902215'), CLASS);
    expect(match).toMatchObject({ student: null, doubt: expect.stringContaining('902215, which is not on') });
    expect(candidatesOf(match)).toEqual(['902214']);
  });

  it('allows for a stranger among consecutive IDs', () => {
    const ids = range(200).map((place) => String(5000 + place));
    const roster = rosterOf(...ids.filter((each) => each !== '5071'));
    expect(whose([id('507', { 1: 0.95, 7: 0.05 })], roster)).toEqual([null]);
  });

  it('goes to review if much of it is unreadable, even with one student', () => {
    expect(alone(id('9????4'), rosterOf('902214')).doubt).toContain('could not be read');
    expect(alone(id('902214'), rosterOf())).toMatchObject({ student: null, candidates: [] });
  });
});

describe('beside marks', () => {
  it('writing that agrees, or says little, is matched', () => {
    expect(whose([both(cellsOf('481516'), '481516'), both(cellsOf('9?????'), '902214')], CLASS)).toEqual([
      '481516',
      '902214',
    ]);
  });

  it('a digit that could be a classmate’s does not hold a clearly marked sheet', () => {
    expect(whose([both(cellsOf('4815', { 1: 0.2, 7: 0.8 }, '6'), '481516')], CLASS)).toEqual(['481516']);
  });

  it('writing that contradicts them is held, though they name a classmate, whose own sheet is not', () => {
    const [slip, own] = matchHandwriting(
      [both(cellsOf('481516'), '481576'), both(cellsOf('481576'), '481576')],
      CLASS,
    );
    expect(slip).toMatchObject({
      student: null,
      doubt: expect.stringMatching(/marked as 481576.*written as 481516/),
    });
    expect(candidatesOf(slip)).toEqual(['481516', '481576']);
    expect(own.student.id).toBe('481576');
  });

  it('writing settles a column that is empty or marked twice, but does not overrule one', () => {
    const withGroups = (groups) => both(cellsOf('902214'), groups, 'unclear');
    const sheets = [['9', '0', '', '2', '1', '4'], ['9', '0', '23', '2', '1', '4'], ['9', '0', '', '2', '1', '5']]; // prettier-ignore
    expect(sheets.map((groups) => whose([withGroups(groups)], CLASS)[0])).toEqual(['902214', '902214', null]);
  });

  it('an ID that the roster lacks is held, however it is written', () => {
    expect(whose([both(cellsOf('902215'), '902215'), both(cellsOf('902214'), '902215')], CLASS)).toEqual([
      null,
      null,
    ]);
  });
});

describe('a written name', () => {
  const roster = named(
    'Éxample, Zoë',
    'Anna Maria Sample-Test',
    'Jörg O’Demo',
    'Jon Placeholder',
    'John Placeholder',
  );

  it.each([
    ['ZOE   EXAMPLE ', 's0'],
    ['EXAMPLE ZOE', 's0'],
    ['ZOE EX?MPLE', 's0'],
    ['SAMPLE-TEST ANNA MARIA', 's1'],
    ['ANNA SAMPLE TEST', 's1'],
    ['SAMPLE ANNA', 's1'],
    ['JORG O DEMO', 's2'],
    ['ODEMO JOERG', 's2'],
    ['ZOE', null],
    ['ZOE EXEMPLE', null],
    ['NOBODY AT ALL', null],
  ])('%s is %s', (text, student) => {
    expect(whose([name(text)], roster)).toEqual([student]);
  });

  it('goes to review where two students have like names', () => {
    const matches = matchHandwriting([name('JON PLACEHOLDER'), name('JOHN PLACEHOLDER')], roster);
    expect(matches.map(({ student }) => student)).toEqual([null, null]);
    expect(matches.map(candidatesOf)).toEqual([['s3', 's4'], ['s4', 's3']]); // prettier-ignore
  });
});

it('leaves sheets without handwriting, and known ones, to the caller', () => {
  const bubbled = { fields: { studentId: { value: '902214', doubt: null } } };
  expect(matchHandwriting([bubbled, { ...id('481516'), known: '902214' }], CLASS)).toEqual([null, null]);
});

it('gives a clear ID to its student or to nobody, in any roster and any order of sheets', () => {
  const ids = fc.uniqueArray(fc.stringMatching(/^[1-3]{2,4}$/), { minLength: 2 });
  const property = fc.property(ids, fc.nat(), (all, seed) => {
    const [stranger, ...enrolled] = all;
    const order = new Random(seed).shuffled(all);
    const expected = order.map((each) => (each === stranger ? null : each));
    expect(whose(order.map((each) => id(each)), rosterOf(...enrolled))).toEqual(expected); // prettier-ignore
  });
  fc.assert(property);
});
