import { describe, expect, it } from 'vitest';
import { questionsOf } from '../../src/questions/bank.js';
import { readBank } from '../../src/questions/read-bank.js';
import { versionKey } from '../../src/questions/version-key.js';
import { Shuffler } from '../../src/questions/shuffle.js';
import { hasSharedData, sharedData } from '../support/needs.js';
import { bankFiles, summaryOf } from './banks.js';

const { read } = bankFiles();

const BANKS = {
  markdown: '1. Où est le café ?\na) Là\n*b) Ici, à côté\n',
  gift: 'Où est le café ? {~Là =Ici, à côté}\n',
  aiken: 'Où est le café ?\nA. Là\nB. Ici, à côté\nANSWER: B\n',
  moodle:
    '<?xml version="1.0" encoding="ISO-8859-1"?>\n<quiz><question type="multichoice"><questiontext><text>Où est le café ?</text></questiontext>\n' +
    '<answer fraction="0"><text>Là</text></answer><answer fraction="100"><text>Ici, à côté</text></answer></question></quiz>\n',
};

const SAVED_AS = {
  'UTF-8 with a mark and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16, high byte first': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'decomposed accents and CR': (text) => text.normalize('NFD').replaceAll('\n', '\r'),
};

describe('reading a bank', () => {
  it.each(Object.entries(BANKS))('knows %s by its content, however it was saved', async (format, text) => {
    for (const [way, encode] of Object.entries(SAVED_AS)) {
      const bank = await read('bank.txt', encode(text));
      expect([bank.format, ...summaryOf(bank)], way).toEqual([
        format,
        'Où est le café ? => one of Là | *Ici, à côté',
      ]);
    }
  });

  it('says what a file that is no bank should be', async () => {
    await expect(read('bank.txt', ' \n')).rejects.toThrow(/bank\.txt: It is empty/);
    await expect(read('class.csv', 'id,name\n1,Student 1')).rejects.toThrow(
      /not a question bank\. Give Markdown/,
    );
  });
});

/** The keys are model-labelled from the files' own text. `-` is a question that cannot be printed, `w` a written one. */
const REAL_KEYS = {
  'aiken/aiken.txt': 'E A A B A',
  'gift/all.gift': 'w w A B - - - -7|4 3 3 B - - - - - - ABC A B ACF',
  'gift/escapeAll.gift': 'G',
  'gift/giftFormatPhpExamples.gift': 'C B B - 1822 - B C|B - 1822|1822',
  'gift/multipleAnswersFloat.gift': 'ABD',
  'gift/newlineAndLaTeX.gift': 'w',
  'gift/numerical1.gift': '1822 -1 3.1415 -3.142 3.1415 -3.1415 3 0 1822|1822 9',
  'gift/options1.gift': '4 - C C - - B C|B D|C|B - BC BC B F',
  'gift/tag_id_and_two_tags.gift': 'w',
  'gift/totara_moodle_multichoice.gift': 'A',
  'gift/totara_moodle_multichoice_multi.gift': 'AC',
  'gift/totara_moodle_numerical.gift': '3',
  'moodle/all.xml':
    'w - - w A B B 150 3.14159265358979 2 1.4142135623731|1.4142135623731 - - - - - C A - - - - B -',
  'moodle/formulas.xml': 'A D ABF A AC A A 290|295|285 w - -',
  'qti/canvas-classic': 'w -',
  'qti/canvas.imscc': 'C B ADE - - 33.33 - - - -',
  'qti/respondus.zip': 'A A - - BD 1.25 w - B',
};

describe.skipIf(!hasSharedData())('banks that other programs wrote', () => {
  it.each(Object.entries(REAL_KEYS))('%s has its own keys', async (name, expected) => {
    const bank = await readBank(sharedData('questions', name));
    const [{ entries }] = new Shuffler(bank.groups, 0, false).versions(['A']).map(versionKey);
    const keys = entries.map(({ item, accepted }) => [
      item.number,
      accepted.map(({ answer }) => answer).join('|') || 'w',
    ]);
    const skipped = bank.problems.map(({ question, skippable }) => [question, skippable ? '-' : 'mistake']);
    expect(entries).toHaveLength(questionsOf(bank).length);
    expect(
      [...keys, ...skipped]
        .sort(([a], [b]) => a - b)
        .map(([, key]) => key)
        .join(' '),
    ).toBe(expected);
  });
});
