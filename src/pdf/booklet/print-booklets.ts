/** Draws the booklets that were asked for into their PDFs. */
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { setImmediate as otherWork } from 'node:timers/promises';
import type { Student } from '../../exam/results.js';
import type { Output } from '../../io/write.js';
import { letters } from '../../layout/layout.js';
import { createDocument, documentBytes, type Paper, type PdfDocument } from '../document.js';
import { shapesOfEach } from '../sheet/shape-from-key.js';
import { drawBooklet } from './draw-booklet.js';
import type { BookletOptions, PrintedBooklet } from './options.js';
import type { Plan } from './plan.js';
import { versionFinder } from './print-record.js';
import type { SetBank } from './set-bank.js';

export interface PrintJob extends Pick<BookletOptions, 'id' | 'idDigits' | 'onProgress' | 'signal'> {
  folder: string;
  title: string;
  paper: Paper;
  versions: number;
  students: Student[];
}

export const NAMED_BOOKLETS = 'all';
export const printPath = (folder: string, name: string): string => join(folder, 'print', `${name}.pdf`);

/** pdfkit stamps a document with the time, and makes its ID from that. Without both, equal booklets are equal files. */
async function createRepeatable(title: string, paper: Paper, identity: string): Promise<PdfDocument> {
  const document = await createDocument(title, paper);
  document.info.CreationDate = new Date(0);
  return Object.assign(document, { _id: createHash('sha256').update(identity).digest().subarray(0, 16) });
}

export async function printBooklets(
  set: SetBank,
  plan: Plan,
  job: PrintJob,
): Promise<{ outputs: Output[]; booklets: PrintedBooklet[] }> {
  const { folder, title, paper, id, idDigits, students } = job;
  const shapes = shapesOfEach(plan.keys);
  const places = new Map(plan.versions.map(({ name }, index) => [name, index]));
  const versionOf = versionFinder(plan.record);
  const files: { name: string; members: { version: string; student?: Student }[] }[] = [
    ...letters(job.versions).map((version) => ({ name: version, members: [{ version }] })),
    { name: NAMED_BOOKLETS, members: students.map((student) => ({ version: versionOf(student), student })) },
  ];
  const [outputs, booklets] = [[] as Output[], [] as PrintedBooklet[]];
  for (const { name, members } of files.filter((file) => file.members.length > 0)) {
    const file = printPath(folder, name);
    const document = await createRepeatable(title, paper, `${title} ${plan.record.seed} ${name}`);
    let count = 0;
    for (const { version, student } of members) {
      const place = places.get(version) ?? NaN;
      const sheet = { title, paper, id, idDigits, version, student, answers: shapes[place] };
      const drawn = await drawBooklet(document, set, {
        version: plan.versions[place],
        sheet,
        bothSides: student !== undefined,
      });
      booklets.push({
        file,
        version,
        student,
        firstPage: count + 1,
        sheetPage: count + drawn.sheetPage,
        lastPage: count + drawn.pages,
      });
      count += drawn.pages;
      job.onProgress?.(booklets.length, job.versions + students.length);
      // A server that makes booklets must go on answering.
      await otherWork();
      job.signal?.throwIfAborted();
    }
    outputs.push({ path: file, data: await documentBytes(document) });
  }
  return { outputs, booklets };
}
