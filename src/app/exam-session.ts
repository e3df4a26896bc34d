import type { ExamUpdate } from '../exam/exam.js';
import type { ExamResults } from '../exam/results.js';
import type { ScanFile } from '../exam/stack/find-scans.js';
import type { Change, Correction } from '../exam/store/correction-log.js';
import type { ExamSettings } from '../exam/store/manifest.js';
import { FolderFiles } from './files/folder-files.js';
import { takeIn } from './files/intake.js';
import { Uploads } from './files/uploads.js';
import { FormService } from './forms/form-service.js';
import { Jobs, type Work } from './jobs.js';
import { LiveExam } from './live-exam.js';
import { Pictures } from './pictures.js';
import { type Entry, type Job, type JobKind, UPLOAD_KINDS } from './protocol.js';
import type { IntakeRequest } from './requests.js';
import { Steps } from './steps.js';
import { queueOf } from './views/queue.js';

/** All that one server holds, and what a person can do to its exam. */
export class ExamSession {
  readonly live: LiveExam;
  readonly files: FolderFiles;
  readonly pictures = new Pictures();
  readonly uploads = new Uploads();
  readonly forms = new FormService(this.uploads);
  readonly jobs = new Jobs();
  readonly steps: Steps;
  private known?: { results: ExamResults; refused: number; queue: Entry[] };

  constructor(folder: string) {
    this.live = new LiveExam(folder);
    this.files = new FolderFiles(this.live, this.jobs);
    this.steps = new Steps(this.live.exam);
    this.files.catchUp();
  }

  queue(): Entry[] {
    const [results, refused] = [this.live.results(), this.refused()];
    if (this.known?.results !== results || this.known.refused !== refused.length)
      this.known = { results, refused: refused.length, queue: queueOf(this.live, refused) };
    return this.known.queue;
  }

  /** None while a stack is being read, as the pages that wait their turn would count as refused. */
  refused(): ExamResults['rejected'] {
    return this.jobs.isWorking('scans', 'layout') ? [] : this.live.results().rejected;
  }

  /** Makes all the changes or none. */
  async correct(changes: Change[], seen?: number): Promise<Correction[]> {
    const corrections = await this.live.exam.correctAll(changes, { seen });
    this.files.changed();
    return corrections;
  }

  async undo(id: number): Promise<Correction> {
    const correction = await this.live.exam.undo(id);
    this.files.changed();
    return correction;
  }

  /** Runs a job that changes the exam. The page sees its progress and its outcome in the overview. */
  work(kind: JobKind, work: Work): Promise<Job> {
    return this.jobs.run(kind, (onProgress) => work(onProgress).finally(() => this.files.changed()));
  }

  /** Changes the exam's settings as one step that Undo can take back. `description` is like `a new form`. */
  setUp(kind: JobKind, description: string, update: ExamUpdate): Promise<Job> {
    return this.setUpWith(kind, description, () => ({ update }));
  }

  /** The same for a change that depends on the settings as they are when its turn comes. */
  setUpWith(
    kind: JobKind,
    description: string,
    plan: (settings: ExamSettings) => { update: ExamUpdate; warnings?: string[] },
  ): Promise<Job> {
    return this.work(kind, async (onProgress) => {
      const { update, warnings = [] } = plan(this.live.current().settings);
      return {
        warnings: [...warnings, ...(await this.steps.changeSettings(description, update, onProgress))],
      };
    });
  }

  undoStep(id: number): Promise<Job> {
    return this.work('undo', async (onProgress) => {
      await this.steps.undo(id, onProgress);
      // What was said of the step is no longer true.
      this.jobs.forget(...UPLOAD_KINDS, 'scoring');
      return { warnings: [] };
    });
  }

  /** Reads a camera's pictures into the exam as one step that Undo can take back. The files are copied, and may then go. */
  addScans(scans: ScanFile[], { keepThread = false } = {}): Promise<Job> {
    return this.work('scans', async (onProgress) => ({
      warnings: await this.steps.addScans(scans, { onProgress, keepThread, byCamera: true }),
    }));
  }

  /** Starts to add uploaded files to the exam. The overview tells how it goes. */
  takeIn(request: IntakeRequest): void {
    const { live, steps } = this;
    const uploads = this.uploads.claim(request.kind, request.uploads);
    void this.work(request.kind, (onProgress) =>
      takeIn({ ...request, exam: live.exam, steps, uploads, onProgress }).finally(() =>
        this.uploads.discard(uploads),
      ),
    );
  }

  async close(): Promise<string[]> {
    await this.jobs.idle();
    await this.live.exam.releaseThread();
    this.pictures.close();
    await this.forms.close();
    await this.uploads.close();
    return this.files.close();
  }
}
