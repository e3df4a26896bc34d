import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../base/errors.js';
import { counted } from '../../exam/phrases.js';
import type { GradedSheet } from '../../exam/results.js';
import { fileHashOf, hashOfFile } from '../../exam/store/hash.js';
import { pagesOf } from '../../exam/submissions/pages-of.js';
import { onFile } from '../../io/file-error.js';
import { type FileFormat, sniffFormat } from '../../io/formats/sniff.js';
import { ownerOf, scoreOf } from '../../pdf/report/wording.js';
import type { ExamSession } from '../exam-session.js';
import { forThePage } from '../messages.js';
import type { CameraView, ScanOutcome } from './protocol.js';

/** What cameras make. A PDF or a TIFF may hold thousands of pages, and is added on the computer. */
const EXTENSIONS: Partial<Record<FileFormat, string>> = {
  JPEG: 'jpg',
  PNG: 'png',
  WebP: 'webp',
  HEIF: 'heic',
};
/** One for each hexadecimal digit. A name with digits in it could be taken for a student's ID. */
const NAME_LETTERS = 'bcdfghjkmnpqrstv';
const NAME_LENGTH = 6;

const NO_SHEET = 'It gave no sheet: it is blank, a page of questions, or a scan that was taken out.';

/** The sender has no say in the name, since a file's name can give its sheet to a student. */
function nameOf(hash: string, photo: Buffer): string {
  const extension = EXTENSIONS[sniffFormat(photo)];
  if (!extension) throw new InputError('This is not a photo.', 'Give a JPEG, PNG, WebP or HEIC picture.');
  const letters = [...hash.slice(0, NAME_LENGTH)].map((digit) => NAME_LETTERS[parseInt(digit, 16)]);
  return `camera-${letters.join('')}.${extension}`;
}

const hashIn = ({ id }: { id: string }) => fileHashOf(id);

/** Takes pictures into an exam, and tells of those pictures alone. The computer has one receiver, and phones another. */
export class ScanReceiver {
  /** The hashes of the pictures that came this way. */
  private readonly received = new Set<string>();

  constructor(private readonly session: ExamSession) {}

  view(): CameraView {
    const { title } = this.session.live.results();
    return { title, layout: this.session.live.exam.settings.layout ?? null };
  }

  /** Resolves once the picture is stored, read and audited. */
  async add(photo: Buffer): Promise<ScanOutcome[]> {
    const folder = await onFile(tmpdir(), 'written', () => mkdtemp(join(tmpdir(), 'grade-camera-')));
    try {
      const path = join(folder, 'photo');
      await onFile('The photo', 'written', () => writeFile(path, photo));
      const hash = hashOfFile(path);
      const job = await this.session.addScans([{ path, name: nameOf(hash, photo) }], { keepThread: true });
      // The job's own words may name other files or students, and the computer's page shows them.
      if (job.state === 'failed')
        throw new InputError('The exam could not store it.', 'On the computer, the Scans tab says why.');
      this.received.add(hash);
      return this.outcomesOf(hash);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  private outcomesOf(hash: string): ScanOutcome[] {
    const { sheets, rejected } = this.session.live.results();
    const outcomes: ScanOutcome[] = [
      ...sheets
        .filter((sheet) => pagesOf(sheet).map(hashIn).includes(hash))
        .map((sheet) => this.outcomeOf(sheet, hash)),
      ...rejected
        .filter((page) => hashIn(page) === hash)
        .map(({ reason }) => ({ status: 'refused' as const, reason: forThePage(reason) })),
    ];
    return outcomes.length > 0 ? outcomes : [{ status: 'refused', reason: NO_SHEET }];
  }

  /** Doubts are counted and not quoted, since their reasons may name other sheets, students or the key's answers. */
  private outcomeOf(sheet: GradedSheet, hash: string): ScanOutcome {
    const { status, doubts } = sheet;
    // Else a blank page with somebody's ID on it would fetch the score of that student's other pages.
    if (!pagesOf(sheet).every((page) => this.received.has(hashIn(page)))) {
      const { id, name } = pagesOf(sheet).find((page) => hashIn(page) === hash) ?? sheet;
      return { status, id, owner: name, score: null, note: 'It joins pages that were scanned elsewhere.' };
    }
    const head = { status, id: sheet.id, owner: ownerOf(sheet) };
    if (sheet.score === null)
      return { ...head, score: null, note: 'It is saved, and has no key to be scored by yet.' };
    const note = doubts.length > 0 ? `${counted(doubts.length, 'doubt')} to settle in the queue` : null;
    return { ...head, score: scoreOf(sheet), note };
  }
}
