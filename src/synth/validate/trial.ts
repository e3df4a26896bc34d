/** One sheet of a validation run: make it, read it back, and compare. */
import { basename, join, parse } from 'node:path';
import { SheetRefused } from '../../base/errors.js';
import { formatAnswers, readAnswerFile } from '../../io/answer-file.js';
import { reduceForReading } from '../../io/document.js';
import { encodeImage } from '../../io/encode-image.js';
import { writeOutputs } from '../../io/write.js';
import type { Layout } from '../../layout/layout.js';
import { readPage } from '../../read/read-page.js';
import type { Reading } from '../../read/reading.js';
import type { PlacedPage } from '../form/draw-form.js';
import { makeSheet, spoilSheet } from '../make-sheet.js';
import type { Scene } from '../spoil/scene.js';
import { compareReading } from './compare.js';
import { type LabelledScan, loadLabelledScan } from './labelled.js';
import { conditionsOfSheet } from './plan.js';
import { isExact, type SheetResult } from './report.js';

/** All that a thread needs to make any sheet of a run. */
export interface Run {
  seed: number;
  conditions: string[];
  /** Only if the user named one, so that pages are otherwise read with the choice that they would get. */
  layout?: Layout;
  form?: PlacedPage;
  scans?: LabelledScan[];
  /** The folder for sheets that are not exact. */
  keep?: string;
}

async function unlessRefused<T>(work: Promise<T>): Promise<T | SheetRefused> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof SheetRefused) return error;
    throw error;
  }
}

async function keepSheet(
  folder: string,
  sheet: Scene,
  result: SheetResult,
  reading: Reading | null,
): Promise<void> {
  const { index, scan, conditions } = result;
  const name = [String(index).padStart(5, '0'), ...(scan ? [parse(scan).name] : []), ...conditions].join('_');
  const path = join(folder, name);
  await writeOutputs([
    { path: `${path}.png`, data: await encodeImage(sheet.image, 'png') },
    { path: `${path}.txt`, data: formatAnswers(sheet.truth.answers) },
    {
      path: `${path}.json`,
      data: `${JSON.stringify({ ...result, truth: sheet.truth, reading }, null, 2)}\n`,
    },
  ]);
}

async function readBack(
  run: Run,
  sheet: Scene,
  about: Pick<SheetResult, 'index' | 'scan' | 'conditions'>,
): Promise<SheetResult> {
  const outcome = await unlessRefused(readPage(await reduceForReading(sheet.image), { layout: run.layout }));
  const refused = outcome instanceof SheetRefused;
  const result = {
    ...about,
    questions: sheet.truth.answers.length,
    refusal: refused ? outcome.problem : null,
    findings: refused ? [] : compareReading(sheet.truth, outcome.reading),
  };
  if (run.keep !== undefined && !isExact(result))
    await keepSheet(run.keep, sheet, result, refused ? null : outcome.reading);
  return result;
}

/** Tries sheets by index. It holds one real scan at a time, so give it the sheets of each scan together. */
export function trialsOf(run: Run): (index: number) => Promise<SheetResult> {
  const { seed, layout, form, scans } = run;
  let held: { source: LabelledScan; scene: Promise<Scene | SheetRefused> } | undefined;
  return async (index) => {
    const conditions = conditionsOfSheet(run.conditions, seed, index, scans?.length);
    if (!scans)
      return readBack(run, await makeSheet({ seed: [seed, index], layout, form, conditions }), {
        index,
        conditions,
      });
    const source = scans[index % scans.length];
    if (held?.source !== source) held = { source, scene: unlessRefused(loadLabelledScan(source, layout)) };
    const scene = await held.scene;
    const about = { index, scan: basename(source.scan), conditions };
    if (!(scene instanceof SheetRefused))
      return readBack(run, await spoilSheet(scene, conditions, [seed, index]), about);
    const questions = (await readAnswerFile(source.labels, layout)).length;
    return { ...about, questions, refusal: `Before it was spoiled: ${scene.problem}`, findings: [] };
  };
}
