import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { InputError } from '../../base/errors.js';
import { readAnswerFile } from '../../io/answer-file.js';
import { loadPage } from '../../io/document.js';
import { looksLikeScan } from '../../io/scan-name.js';
import { questionsOf } from '../../layout/groups.js';
import type { Layout } from '../../layout/layout.js';
import { readPage } from '../../read/read-page.js';
import type { Scene } from '../spoil/scene.js';

export interface LabelledScan {
  scan: string;
  labels: string;
}

/** The pictures in a folder that have NAME.txt beside them, by name. */
export async function findLabelledScans(folder: string): Promise<LabelledScan[]> {
  const remedy = 'Give a folder of scans, each with its answers beside it in NAME.txt.';
  const names = await readdir(folder).catch(() => {
    throw new InputError('This is not a folder that can be read.', remedy, folder);
  });
  const byLowerCase = new Map(names.map((name) => [name.toLowerCase(), name]));
  const scans = names.sort().flatMap((file) => {
    const { name } = parse(file);
    const labels = looksLikeScan(file) && byLowerCase.get(`${name}.txt`.toLowerCase());
    return labels ? [{ scan: join(folder, file), labels: join(folder, labels) }] : [];
  });
  if (scans.length === 0) throw new InputError('No scan here has an answer file.', remedy, folder);
  return scans;
}

/** A real scan, located so that harm can be aimed at its boxes. A question that its labels omit is unanswered. */
export async function loadLabelledScan({ scan, labels }: LabelledScan, chosen?: Layout): Promise<Scene> {
  const image = await loadPage(scan);
  const { layout, placement } = await readPage(image, { layout: chosen });
  const given = new Map((await readAnswerFile(labels, layout)).map((answer) => [answer.number, answer]));
  const answers = questionsOf(layout).map(
    ({ question }) => given.get(question) ?? { number: question, marked: '', margin: false },
  );
  return { image, layout, placement, truth: { answers, fields: {} } };
}
