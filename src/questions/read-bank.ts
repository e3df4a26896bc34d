/** Reads a question bank from a file, an archive or a folder. The format is told by the content. */
import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, posix } from 'node:path';
import { blaming, InputError } from '../base/errors.js';
import { onFile } from '../io/file-error.js';
import { readSmallFile } from '../io/text.js';
import type { Bank, BankFormat } from './bank.js';
import { BankBuilder } from './bank-builder.js';
import { isArchive, unpack } from './files/archive.js';
import { decodeBank, parseXml, rootName } from './files/decode.js';
import { folderFiles, listFolder } from './files/folder.js';
import { MOST_FILE_MEGABYTES, refuseTooManyParts } from './files/limits.js';
import { type BankFiles, picturesIn } from './files/pictures.js';
import { readAiken } from './formats/aiken.js';
import { detectFormat } from './formats/detect.js';
import { readGift } from './formats/gift.js';
import { readMarkdown } from './formats/markdown.js';
import { readMoodle } from './formats/moodle.js';
import { readQti } from './formats/qti.js';
import { Unprintable } from './problems.js';

const TYPED_READERS = { markdown: readMarkdown, gift: readGift, aiken: readAiken };
const FORMATS = 'Give Markdown, GIFT, Aiken, Moodle XML or QTI 1.2.';

const laterQti = () => new InputError('It is QTI 2 or 3, which is not read.', 'Export it as QTI 1.2.');
const isLaterQti = (root?: string) => /^(qti-)?assessment-?(item|test)$/.test(root ?? '');

function readDocument(text: string, name: string, files: BankFiles, bank: BankBuilder): BankFormat {
  refuseTooManyParts([text]);
  const root = rootName(text);
  if (isLaterQti(root)) throw laterQti();
  if (root === 'quiz') readMoodle(parseXml(text), bank, files);
  if (root === 'questestinterop') readQti([{ root: parseXml(text) }], bank, files);
  if (root === 'quiz' || root === 'questestinterop') return root === 'quiz' ? 'moodle' : 'qti';
  const format = /^\s*(<\?xml|\{\\rtf|%PDF)/.test(text) ? undefined : detectFormat(text, name);
  if (!format)
    throw new InputError(text.trim() === '' ? 'It is empty.' : 'It is not a question bank.', FORMATS);
  TYPED_READERS[format](text, bank, picturesIn(files));
  return format;
}

/** An archive or a folder holds QTI files, or else one bank of another format with its pictures. */
function readPackage(path: string, parts: string[], files: BankFiles, bank: BankBuilder): BankFormat {
  const decode = (part: string) =>
    decodeBank(files.read(part) ?? new Uint8Array(), `${path}: ${part}`, (warning) => bank.warn(warning));
  const named = (pattern: RegExp) =>
    parts.filter((part) => pattern.test(part) && !/(^|\/)\./.test(part)).sort();
  const xml = named(/\.(xml|qti)$|res\d+\.dat$/i).map((part) => ({ part, text: decode(part) }));
  const withRoot = (root: string) => xml.filter(({ text }) => rootName(text) === root);
  const manifest = withRoot('manifest')[0]?.text ?? '';
  const qti = withRoot('questestinterop').sort((a, b) => manifest.indexOf(a.part) - manifest.indexOf(b.part));
  if (qti.length > 0) {
    refuseTooManyParts(qti.map(({ text }) => text));
    readQti(
      qti.map(({ part, text }) => ({ part, root: parseXml(text, part) })),
      bank,
      files,
    );
    return 'qti';
  }
  if (xml.some(({ text }) => isLaterQti(rootName(text)))) throw laterQti();
  const others = [...withRoot('quiz').map(({ part }) => part), ...named(/\.(md|gift|txt)$/i)];
  if (others.length !== 1)
    throw new InputError(
      'It holds no QTI 1.2 quiz.',
      others.length > 1 ? "Name the bank's own file." : FORMATS,
    );
  const beside = { read: (name: string) => files.read(posix.join(posix.dirname(others[0]), name)) };
  return readDocument(decode(others[0]), others[0], beside, bank);
}

async function readInto(path: string, bank: BankBuilder): Promise<BankFormat> {
  const stats = await stat(path);
  if (stats.isDirectory() || basename(path) === 'imsmanifest.xml') {
    const folder = stats.isDirectory() ? path : dirname(path);
    return readPackage(path, listFolder(folder), folderFiles(folder), bank);
  }
  if (stats.size > MOST_FILE_MEGABYTES * 2 ** 20)
    throw new InputError(`It is larger than ${MOST_FILE_MEGABYTES} MB.`, 'Export the quiz alone.');
  const bytes = stats.isFile() ? await readFile(path) : await readSmallFile(path);
  if (isArchive(bytes)) {
    const unpacked = unpack(bytes);
    return readPackage(path, [...unpacked.keys()], { read: (name) => unpacked.get(name) }, bank);
  }
  const text = decodeBank(bytes, path, (warning) => bank.warn(warning));
  return readDocument(
    text,
    path,
    stats.isFile() ? folderFiles(dirname(path)) : { read: () => undefined },
    bank,
  );
}

/**
 * Problems with single questions are listed in the result, not thrown.
 * @throws InputError if the file is no bank, is damaged, or passes a limit.
 */
export function readBank(path: string): Promise<Bank> {
  return blaming(path, async () => {
    const bank = new BankBuilder();
    try {
      return bank.finish(await onFile(path, 'read', () => readInto(path, bank)));
    } catch (error) {
      throw error instanceof Unprintable ? new InputError(error.message, 'Then run again.') : error;
    }
  });
}
