import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { createDocument, documentBytes, drawText } from '../../src/pdf/document.js';
import { fitText, wrapText } from '../../src/pdf/fit-text.js';
import { Fonts, loadFonts } from '../../src/pdf/fonts.js';
import { readFont } from '../../src/pdf/text/font-file.js';
import { SystemFonts } from '../../src/pdf/text/system-fonts.js';
import { temporaryFolder } from '../support/command.js';
import { hasProgram } from '../support/needs.js';
import { pageTexts } from './report/fixtures.js';

// What is lacking must not depend on the computer's fonts.
vi.stubEnv('GRADE_FONT_FOLDERS', '');
const fonts = await loadFonts();
const style = { sizePt: 10 };
const folder = temporaryFolder();
const fontFile = (name) => createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
const someText = fc.string({ unit: fc.constantFrom(...'Wil éΩЖ王-'), maxLength: 150, size: 'max' });
const someWidth = fc.integer({ min: 30, max: 300 });

describe('fitting text', () => {
  it('wraps within the width and loses no letter', () => {
    fc.assert(
      fc.property(someText, someWidth, (text, width) => {
        const lines = wrapText(fonts, text, style, width);
        for (const line of lines) expect(fonts.widthPt(line, style)).toBeLessThanOrEqual(width);
        expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
      }),
    );
  });

  it('keeps to its lines, and shows an ellipsis exactly where it cuts', () => {
    fc.assert(
      fc.property(someText, someWidth, fc.integer({ min: 1, max: 3 }), (text, width, most) => {
        const { lines, sizePt } = fitText(fonts, text, style, width, most);
        expect(lines.length).toBeLessThanOrEqual(most);
        for (const line of lines) expect(fonts.widthPt(line, { sizePt })).toBeLessThanOrEqual(width + 0.01);
        const isWhole = lines.join('').replaceAll(' ', '') === text.replaceAll(' ', '');
        expect(lines.at(-1).endsWith('…')).toBe(!isWhole);
      }),
    );
  });

  it('shrinks a name sooner than split it', () => {
    const width = 0.85 * fonts.widthPt('Wolfeschlegelstein', style);
    expect(fitText(fonts, 'Ann Wolfeschlegelstein', style, width, 3).lines).toEqual([
      'Ann',
      'Wolfeschlegelstein',
    ]);
  });
});

describe('fonts', () => {
  it('warns of the characters that it lacks, and of no others', () => {
    expect(fonts.glyphWarnings(['Ζωή Ёлкина-Nguyễn', 'tab\tand\u200bzero width'])).toEqual([]);
    expect(fonts.glyphWarnings(['Ann', '王 Li'])).toEqual([expect.stringMatching(/王.*"王 Li".*--font/)]);
  });

  it('takes from a given font what it has, and the rest from its own', async () => {
    const withMaths = await loadFonts(fontFile('DejaVuMathTeXGyre'));
    expect(fonts.glyphWarnings(['𝔄'])).toHaveLength(1);
    expect(withMaths.glyphWarnings(['𝔄Ж'])).toEqual([]);
    const families = withMaths.runs('𝔄Ж', style).map(({ font }) => font.familyName);
    expect(families).toEqual(['DejaVu Math TeX Gyre', 'DejaVu Sans']);
  });

  it('finds a font on the computer for what its own lack, past files that are no fonts', () => {
    const installed = join(folder, 'fonts', 'maths');
    mkdirSync(installed, { recursive: true });
    writeFileSync(join(installed, 'NotoSans-Regular.ttf'), 'not a font');
    for (const name of ['DejaVuSansMono', 'DejaVuMathTeXGyre'])
      copyFileSync(fontFile(name), join(installed, `${name}.ttf`));
    const system = new SystemFonts([join(folder, 'missing'), join(folder, 'fonts')]);
    const found = new Fonts([readFont(fontFile('DejaVuSans'))], [], system);
    expect(found.runs('Ж𝔄', style).map(({ font }) => font.familyName)).toEqual([
      'DejaVu Sans',
      'DejaVu Math TeX Gyre',
    ]);
    expect(found.glyphWarnings(['𝔄', '王'])).toEqual([expect.stringMatching(/for 王, .* in "王"/)]);
  });

  it.each([
    ['אבג דה', 'הד גבא'],
    ['אבג-דה, וז', 'זו ,הד-גבא'],
    ['Name: אב (גד) 12', 'Name: 12 (דג) בא'],
    ['אב 104 Ann', 'Ann 104 בא'],
    ['و ١٢٣', '١٢٣ و'],
  ])('sets %s from left to right as %s', (text, seen) => {
    const glyphs = fonts
      .runs(text, style)
      .flatMap((run) => run.font.layout(run.text, [run.direction]).glyphs);
    expect(String.fromCodePoint(...glyphs.flatMap(({ codePoints }) => codePoints))).toBe(seen);
  });

  it('keeps the mark that parts two Persian letters', () => {
    expect(fonts.widthPt('علی\u200cرضا', style)).not.toBe(fonts.widthPt('علیرضا', style));
  });

  it('refuses a font file that is missing or is no font', async () => {
    writeFileSync(join(folder, 'notes.ttf'), 'not a font');
    await expect(loadFonts(join(folder, 'notes.ttf'))).rejects.toThrow(/notes\.ttf.*not a font.*--font/);
    await expect(loadFonts(join(folder, 'none.ttf'))).rejects.toThrow(InputError);
  });

  it.skipIf(!hasProgram('pdftotext'))(
    'keeps text searchable after a letter was embedded as part of another',
    async () => {
      const serif = await loadFonts(fontFile('DejaVuSerif'));
      for (const text of ['Ÿ Ķ Хор', 'Y K Xop']) {
        const document = await createDocument('Test', 'a4');
        drawText(document.addPage(), serif, text, { x: 50, y: 50 }, style);
        expect(pageTexts(await documentBytes(document))[0].trim()).toBe(text);
      }
    },
  );
});
