import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/base/random.js';
import { gradeReading } from '../../../src/exam/grade-reading.js';
import { encodeImage } from '../../../src/io/encode-image.js';
import { questionsOf } from '../../../src/layout/groups.js';
import { classReport, combinedReport, studentReport, writeReports } from '../../../src/pdf/api.js';
import { sheetPicture } from '../../../src/exam/sheet-picture.js';
import { openScan } from '../../../src/pdf/report/scan-pictures.js';
import { OpenDocuments } from '../../../src/exam/stack/open-documents.js';
import { temporaryFolder } from '../../support/command.js';
import { hasProgram } from '../../support/needs.js';
import { classOf, cyclingAnswer, keyOf, pageTexts, printedLayout, scannedSheet } from './fixtures.js';

const folder = temporaryFolder();
const layout = printedLayout(12, 4);
const answers = questionsOf(layout).map(({ question: number, block }) => ({
  number,
  marked: cyclingAnswer(block.labels, number),
  margin: false,
}));
const sheet = await scannedSheet(folder, 'plain.jpg', { seed: 1, layout, answers, style: 'pen' });
const { scan } = sheet;

/** Right up to question `last`, and `shift` boxes off after it. */
const keyRightUpTo = (last, shift = 1) =>
  keyOf(layout, (labels, number) => cyclingAnswer(labels, number + (number > last ? shift : 0)));

const rendered = (pdf) => execFileSync('pdftoppm', ['-r', '50', '-'], { input: pdf, maxBuffer: 1 << 26 });

describe("a student's sheet", () => {
  it.each(['rotation', 'photo-dark', 'high-resolution'])('is shown upright after %s', async (condition) => {
    const spoiled = await scannedSheet(folder, `${condition}.jpg`, {
      seed: 2,
      layout,
      answers,
      style: 'pen',
      conditions: [condition],
    });
    const { jpeg } = await sheetPicture(await openScan(spoiled, spoiled.scan.placement, new OpenDocuments()));
    const { data, info } = await sharp(jpeg).greyscale().blur(4).raw().toBuffer({ resolveWithObject: true });
    const scale = info.width / layout.page.width;
    const levelAt = ({ centre }) =>
      data[Math.round(centre.y * scale) * info.width + Math.round(centre.x * scale)];
    const darkest = questionsOf(layout).map(
      ({ boxes }) => boxes.toSorted((a, b) => levelAt(a) - levelAt(b))[0].label,
    );
    expect(darkest).toEqual(answers.map(({ marked }) => marked));
  });

  it('stays under 400 kB even when the scan is pure noise', async () => {
    const [random, width, height] = [new Random(3), scan.placement.width, scan.placement.height];
    const data = new Uint8Array(width * height).map(() => (random.chance(0.5) ? 255 : 0));
    const path = join(folder, 'noise.png');
    writeFileSync(path, await encodeImage({ width, height, data }, 'png'));
    const { pdf, warnings } = await studentReport(
      gradeReading({ ...sheet, scan: { ...scan, path } }, [keyRightUpTo(9)]),
    );
    expect(warnings).toEqual([]);
    expect(pdf.length).toBeLessThan(400_000);
  });
});

describe.skipIf(!hasProgram('pdftotext'))("a student's report", () => {
  it('gives the score and each answer beside the key', async () => {
    const { pdf } = await studentReport(gradeReading(sheet, [keyRightUpTo(9)]), { title: 'Quiz' });
    const [first, second] = pageTexts(pdf);
    expect(first).toMatch(/9 \/ 12[^]*75\.0%/);
    expect(first).toMatch(/ 9 +B +B +✓ +1/);
    expect(first).toMatch(/ 10 +C +D +✗ +0/);
    expect(second).toContain('Answer sheet');
  });

  it('with the key hidden, is the same for any two keys that give the same score', async () => {
    const mirrored = keyOf(layout, (labels, number) => cyclingAnswer(labels, number + (number > 6 ? 0 : 2)));
    const reports = (hideKey) =>
      Promise.all(
        [keyRightUpTo(6), mirrored].map(
          async (key) => (await studentReport(gradeReading(sheet, [key]), { hideKey })).pdf,
        ),
      );
    const [hidden, shown] = [await reports(true), await reports(false)];
    expect(pageTexts(hidden[0])).toEqual(pageTexts(hidden[1]));
    expect(rendered(hidden[0]).equals(rendered(hidden[1]))).toBe(true);
    expect(rendered(shown[0]).equals(rendered(shown[1]))).toBe(false);
  });
});

describe.skipIf(!hasProgram('pdftotext'))("an exam's reports", () => {
  it('come from two threads in the order of the sheets, under safe names', async () => {
    const names = ['Ζωή Ёлкина', '../../up', '王芳'];
    const results = classOf({ layout, scan, size: 16, nameOf: (place) => names[place] ?? 'Same Name' });
    const [output, progress] = [join(folder, 'threads'), []];
    const { warnings } = await writeReports(results, output, {
      jobs: 2,
      onProgress: (done) => progress.push(done),
    });
    expect(warnings).toEqual([expect.stringMatching(/王芳.*--font/)]);
    expect(progress.at(-1)).toBe(16);
    const files = readdirSync(join(output, 'students')).sort();
    expect(files).toHaveLength(16);
    expect(pageTexts(readFileSync(join(output, 'students', files[0])))[0]).toContain('Ζωή Ёлкина');
    const ids = pageTexts(readFileSync(join(output, 'all-students.pdf'))).map(
      (page) => /ID (\d+)/.exec(page)?.[1],
    );
    expect(ids).toEqual(results.sheets.flatMap(({ student }) => [student.id, undefined]));
  });

  it("replace an earlier run's, and leave other files alone", async () => {
    const output = join(folder, 'rerun');
    await writeReports(classOf({ layout, scan, size: 2 }), output);
    writeFileSync(join(output, 'students', 'notes.pdf'), '%PDF-1.4 by the teacher');
    writeFileSync(join(output, 'students', '.0123456789ab.tmp'), 'left by a killed run');
    await writeReports(classOf({ layout, scan, size: 1, nameOf: () => 'Renamed' }), output);
    expect(readdirSync(join(output, 'students')).sort()).toEqual(['1001-Renamed.pdf', 'notes.pdf']);
  });

  it('do without a lost scan, and still start each student on a fresh sheet of paper', async () => {
    const results = classOf({ layout, scan, size: 2 });
    results.sheets[0].scan = { ...scan, path: join(folder, 'gone.jpg') };
    const pages = pageTexts(await buffer(await combinedReport(results)));
    expect(pages.map((page) => /Page \d of \d/.exec(page)?.[0])).toEqual([
      'Page 1 of 1',
      undefined,
      'Page 1 of 2',
      'Page 2 of 2',
    ]);
    expect((await classReport(results)).warnings).toEqual([expect.stringMatching(/scan-1\.jpg.*gone\.jpg/)]);
  });

  it('go without a picture whose placement was lost, and say so', async () => {
    const lost = { ...scan, placement: join(folder, 'lost.json') };
    const { warnings } = await classReport(classOf({ layout, scan: lost, size: 8 }));
    expect(warnings).toEqual([expect.stringMatching(/lack the pictures of 2 scans.*missing or damaged/)]);
  });

  it('show the teacher a picture of each open doubt, on the paper asked for', async () => {
    const { pdf } = await classReport(classOf({ layout, scan, size: 8 }), { paper: 'a4' });
    const source = Buffer.from(pdf).toString('latin1');
    expect(source.match(/\/Subtype \/Image/g)).toHaveLength(2);
    expect(source).toContain('/MediaBox [0 0 595.28 841.89]');
    expect(
      pageTexts(pdf)
        .join('')
        .match(/Question 1: a faint mark/g),
    ).toHaveLength(2);
  });
});
