import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { QuestionPage } from '../../../src/codes/question-page.js';
import { loadPage } from '../../../src/io/document.js';
import { createDocument, documentBytes } from '../../../src/pdf/document.js';
import { drawQuestionPageCode } from '../../../src/pdf/sheet/question-page-code.js';
import { readPage } from '../../../src/read/read-page.js';
import { temporaryFolder } from '../../support/command.js';

it('makes a page one that is passed over like a blank one', async () => {
  const document = await createDocument('Questions', 'a4');
  await drawQuestionPageCode(document.addPage(), { x: 500, y: 40 });
  const path = join(temporaryFolder(), 'questions.pdf');
  writeFileSync(path, await documentBytes(document));
  const refusal = await readPage(await loadPage(path)).catch((error) => error);
  expect([refusal instanceof QuestionPage, refusal.refusal]).toEqual([true, 'blank-page']);
});
