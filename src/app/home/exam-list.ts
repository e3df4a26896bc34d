/** The exams in one folder. Each is opened when it is first asked for. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../../base/errors.js';
import { Exam } from '../../exam/exam.js';
import { examPaths } from '../../exam/store/folder.js';
import { hashOfText } from '../../exam/store/hash.js';
import { fileError } from '../../io/file-error.js';
import { safeFileName } from '../../io/safe-name.js';
import { ExamSession } from '../exam-session.js';
import { messageOf } from '../messages.js';
import type { ExamCard, HomeView } from '../protocol.js';

/** An exam's address holds a digest of its folder's name, so that no address can name another folder. */
const idOf = (folder: string) => hashOfText(folder).slice(0, 12);

function cardOf(folder: string): ExamCard {
  const { manifest, corrections } = examPaths(folder);
  const times = [manifest, corrections].map(
    (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0,
  );
  const card = { id: idOf(folder), folder: basename(folder), changed: Math.max(...times) };
  try {
    const { settings, fileCount } = new Exam(folder);
    return { ...card, title: settings.title, files: fileCount, problem: null };
  } catch (error) {
    return { ...card, title: card.folder, files: 0, problem: messageOf(error) };
  }
}

export class ExamList {
  private readonly folder: string;
  private readonly sessions = new Map<string, ExamSession>();

  /** The folder may be new. It is made with the first exam. */
  constructor(folder: string) {
    this.folder = resolve(folder);
    if (existsSync(this.folder) && !statSync(this.folder).isDirectory())
      throw new InputError(
        'It is not a folder.',
        'Name the folder that holds your exams, or a new one.',
        folder,
      );
    this.names();
  }

  view(): HomeView {
    const exams = this.examFolders().map(cardOf);
    return { folder: this.folder, exams: exams.sort((a, b) => b.changed - a.changed) };
  }

  /** Makes an exam in a new folder that is named after its title, and returns its ID. */
  async create(title: string): Promise<string> {
    const stem = safeFileName(title);
    const taken = new Set(this.names().map((name) => name.toLowerCase()));
    let name = stem;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}-${count}`;
    const folder = join(this.folder, name);
    await new Exam(folder).update({ settings: { title } });
    return idOf(folder);
  }

  session(id: string): ExamSession | undefined {
    if (!this.sessions.has(id)) {
      const folder = this.examFolders().find((folder) => idOf(folder) === id);
      if (folder) this.sessions.set(id, new ExamSession(folder));
    }
    return this.sessions.get(id);
  }

  async close(): Promise<string[]> {
    const warnings = await Promise.all([...this.sessions.values()].map((session) => session.close()));
    return warnings.flat();
  }

  private names(): string[] {
    try {
      return existsSync(this.folder) ? readdirSync(this.folder) : [];
    } catch (error) {
      throw fileError(error, this.folder, 'read');
    }
  }

  /** The folder itself counts too, for whoever opens a single exam this way. */
  private examFolders(): string[] {
    const folders = [this.folder, ...this.names().map((name) => join(this.folder, name))];
    return folders.filter((folder) => existsSync(examPaths(folder).manifest));
  }
}
