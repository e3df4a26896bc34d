/** What the server holds for the form editor: the files that were dropped on it, and the threads that work on them. */
import { randomUUID } from 'node:crypto';
import { parse } from 'node:path';
import { GradeError, InputError } from '../../base/errors.js';
import { openDocument } from '../../io/document.js';
import { readJson } from '../../io/json.js';
import { packagePath } from '../../io/package-files.js';
import { WorkerPool } from '../../io/worker-pool.js';
import { checkLayout } from '../../layout/file/check-layout.js';
import type { Layout } from '../../layout/layout.js';
import { scaling } from '../../vision/homography.js';
import type { Uploads } from '../files/uploads.js';
import { forThePage } from '../messages.js';
import type { Draft, HeldFile, LearningLine, Source } from './protocol.js';
import type { Picture, Placing, Task, TaskName, TASKS } from './tasks.js';

type Held = { name: string } & ({ path: string } | { layout: Layout });
type Pool = WorkerPool<Task, unknown>;
type Result<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

const newPool = (): Pool => new WorkerPool(packagePath('dist', 'forms-worker.js'), { jobs: 1 });

const withoutPictures = (layout: Layout): Layout => ({ ...layout, reference: undefined, blank: undefined });

function runOn<Name extends TaskName>(pool: Pool, name: Name, ...args: Task<Name>['args']): Result<Name> {
  return pool.run({ name, args }) as Result<Name>;
}

export class FormService {
  private readonly held = new Map<string, Held>();
  private readonly pool = newPool();
  /** Learning takes seconds, so each has a thread of its own, which ends when the person stops waiting. */
  private readonly learners = new Set<Pool>();

  constructor(private readonly uploads: Uploads) {}

  run<Name extends TaskName>(name: Name, ...args: Task<Name>['args']): Result<Name> {
    return runOn(this.pool, name, ...args);
  }

  /** Takes in a picture, a PDF or a layout file. It is kept until the server stops. */
  async receive(sentName: string, request: Request): Promise<HeldFile> {
    const kind = /\.json$/i.test(sentName) ? 'layout' : 'scans';
    const id = await this.uploads.receive(kind, sentName, request);
    const [upload] = this.uploads.claim(kind, [id]);
    const { path, name } = upload;
    try {
      if (kind === 'layout') return this.holdLayout(checkLayout(await readJson(path)), name);
      const document = await openDocument(path);
      document.close();
      this.held.set(id, { path, name });
      return { id, name, kind: 'picture', pages: document.pageCount };
    } catch (error) {
      await this.uploads.discard([upload]);
      throw error instanceof GradeError ? new InputError(error.problem, error.remedy, name) : error;
    }
  }

  holdLayout(layout: Layout, name = layout.name): HeldFile {
    const id = randomUUID();
    this.held.set(id, { layout, name });
    return { id, name, kind: 'layout', pages: layout.blank ? 1 : 0 };
  }

  pictureOf({ file, page }: Source): Picture {
    const held = this.find(file);
    if ('path' in held) return { ...held, page };
    if (held.layout.blank) return { blank: held.layout.blank };
    throw new InputError('It holds no picture of its form.', 'Choose a scan or a photo.', held.name);
  }

  /** A finished layout as a draft again: on its own picture of the blank form, or on a picture where it can be found. */
  async reopen(file: string, source: Source): Promise<Draft> {
    const held = this.find(file);
    if (!('layout' in held)) throw new InputError('It is not a layout.', 'Choose a layout file.', held.name);
    const { layout } = held;
    const { page, blank } = layout;
    const mapping =
      blank && source.file === file
        ? scaling(blank.width / page.width, blank.height / page.height)
        : await this.run('place', this.pictureOf(source), layout);
    return { layout: withoutPictures(layout), background: { source, mapping, page } };
  }

  /** Learns a layout, and tells each step on the way. It never settles once `stop` has fired. */
  async learn(
    source: Source,
    placing: Placing | undefined,
    tell: (step: LearningLine) => void,
    stop: AbortSignal,
  ): Promise<LearningLine> {
    const [picture, { name }] = [this.pictureOf(source), parse(this.find(source.file).name)];
    const [pool, steps] = [newPool(), new BroadcastChannel(randomUUID())];
    const end = () => {
      steps.close();
      this.learners.delete(pool);
      return pool.close();
    };
    this.learners.add(pool);
    steps.onmessage = ({ data }) => tell(data as LearningLine);
    stop.addEventListener('abort', () => void end());
    const learned = await runOn(pool, 'learn', picture, name, steps.name, placing).finally(end);
    if ('refusal' in learned) return { refusal: forThePage(learned.refusal) };
    const { layout, mapping } = learned;
    const notes = learned.notes.map((note) => ({ ...note, text: forThePage(note.text) }));
    return {
      proposal: {
        layout: withoutPictures(layout),
        background: { source, mapping, page: layout.page },
        notes,
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.pool, ...this.learners].map((pool) => pool.close()));
  }

  private find(id: string): Held {
    const held = this.held.get(id);
    if (held) return held;
    throw new InputError('The picture of the form is no longer here.', 'Choose it again.');
  }
}
