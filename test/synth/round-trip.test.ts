import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../src/io/package-files.js';
import { Random } from '../../src/base/random.js';
import { formatAnswers, readAnswerFile } from '../../src/io/answer-file.js';
import { loadPage } from '../../src/io/document.js';
import { readPage } from '../../src/read/read-page.js';
import { copyPage } from '../../src/synth/form/draw-form.js';
import { loadBlankForm } from '../../src/synth/form/load-form.js';
import { paintAnswers } from '../../src/synth/paint/paint-answers.js';
import { COMMON_STYLES } from '../../src/synth/paint/styles.js';
import { hasSharedData, sharedData } from '../support/needs.js';

const BLANKS = ['blank', 'blank-rescan-1', 'blank-rescan-2'];
const LABELS = ['b-13', 'b-27', 'a-3', 'a-27', 'c-33', 'pencil-a4'];

const answersOn = async (image) => formatAnswers((await readPage(image)).reading.questions);

test.each(['sample.jpg', 'pencil.jpg', 'ticks.png', 'photo.jpg'])(
  'test-images/%s gives its answers',
  async (file) => {
    const path = packagePath('test-images', file);
    expect(await answersOn(await loadPage(path))).toBe(readFileSync(path.replace(/\w+$/, 'txt'), 'utf8'));
  },
);

describe.skipIf(!hasSharedData()).each(BLANKS)('the real form %s', (blank) => {
  let form;

  // GRADE_TEST_ALL tries every label file on every form in every style; otherwise the files take turns.
  const cases = COMMON_STYLES.flatMap((style, turn) => {
    const labels = process.env.GRADE_TEST_ALL
      ? LABELS
      : [LABELS[(turn + 2 * BLANKS.indexOf(blank)) % LABELS.length]];
    return labels.map((name) => [name, style]);
  });

  async function givesBack(name, style) {
    form ??= await loadBlankForm(sharedData('classic', `${blank}.jpg`), {});
    const [page, labels] = [copyPage(form), sharedData('classic', `${name}.txt`)];
    const random = new Random(BLANKS.indexOf(blank), LABELS.indexOf(name), COMMON_STYLES.indexOf(style));
    paintAnswers(page, { answers: await readAnswerFile(labels), fields: {} }, random, style);
    expect(await answersOn(page.image)).toBe(readFileSync(labels, 'utf8'));
  }

  test.each(cases)('gives back %s.txt in %s', givesBack);
});
