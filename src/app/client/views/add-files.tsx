import { useState } from 'preact/hooks';
import { counted } from '../../../exam/phrases.js';
import { type Overview, UPLOAD_KINDS, type UploadKind } from '../../protocol.js';
import { Notices, Progress } from '../parts/notices.js';
import { droppedFiles, sending, upload } from '../state/uploads.js';

interface Target {
  title: string;
  hint: string;
  multiple: boolean;
  /** What the exam has of this kind. */
  held(exam: Overview): string | false;
}

const TARGETS: Record<UploadKind, Target> = {
  scans: {
    title: 'Scans',
    hint: 'Images, PDFs of many pages, or a folder of them.',
    multiple: true,
    held: ({ sheets, refused }) =>
      sheets + refused > 0 && `${counted(sheets, 'sheet')} read${refused > 0 ? `, ${refused} refused` : ''}`,
  },
  key: {
    title: 'Key',
    hint: 'Lines like “1 A”, a table, or a scan of a sheet that you filled in. For versions, key-A and key-B together.',
    multiple: true,
    held: ({ keys }) =>
      keys.length > 0 && (keys.length > 1 ? counted(keys.length, 'version') : counted(keys[0], 'question')),
  },
  roster: {
    title: 'Roster',
    hint: "Optional. A CSV or XLSX table with IDs and names, or your gradebook's export.",
    multiple: false,
    held: ({ students }) => students !== null && counted(students, 'student'),
  },
  layout: {
    title: 'Layout',
    hint: 'Only for a form of your own: the file that grade layout made.',
    multiple: false,
    held: ({ layout }) => layout ?? false,
  },
};

function Outcome({ kind, exam }: { kind: UploadKind; exam: Overview }) {
  const [sent, job, held] = [sending[kind], exam.jobs[kind], TARGETS[kind].held(exam)];
  if (sent && 'done' in sent) return <Progress verb="Sending" {...sent} />;
  if (job?.state === 'working') return <Progress verb="Reading" {...job} />;
  const messages = sent ? [sent.error] : (job?.messages ?? []);
  const failed = sent || job?.state === 'failed';
  return (
    <>
      {held && <p class="held">✓ {held}</p>}
      <Notices messages={messages.map((message) => (failed ? `Not added. ${message}` : message))} />
    </>
  );
}

function DropTarget({ kind, exam }: { kind: UploadKind; exam: Overview }) {
  const { title, hint, multiple } = TARGETS[kind];
  const [isOver, setOver] = useState(false);
  const onDrop = ({ dataTransfer }: DragEvent) => {
    setOver(false);
    if (dataTransfer) upload(kind, droppedFiles(dataTransfer));
  };
  return (
    <section
      class={`card drop ${kind} ${isOver ? 'over' : ''}`}
      aria-label={title}
      onDragOver={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={onDrop}
    >
      <h3>{title}</h3>
      <p class="muted">{hint}</p>
      <label class="button">
        Drop here, or choose…
        <input
          type="file"
          aria-label={`Choose ${title.toLowerCase()}`}
          multiple={multiple}
          onChange={({ currentTarget: input }) => {
            upload(kind, [...(input.files ?? [])]);
            input.value = '';
          }}
        />
      </label>
      <div aria-live="polite">
        <Outcome kind={kind} exam={exam} />
      </div>
    </section>
  );
}

export function AddFiles({ exam }: { exam: Overview }) {
  const isRead = exam.sheets > 0 && exam.jobs.scans?.state !== 'working';
  return (
    <div class="add">
      <div class="heading">
        <h2>
          {exam.sheets === 0 ? 'Start here' : 'Add to the exam'}
          <small>
            In any order. Scans add up; a key or a roster replaces the last. Nothing leaves this computer.
          </small>
        </h2>
        {isRead && (
          <a class="button primary" href={exam.queued > 0 ? '#queue' : '#class'}>
            {exam.queued > 0 ? `Go to the queue (${exam.queued})` : 'See the scores'}
          </a>
        )}
      </div>
      {UPLOAD_KINDS.map((kind) => (
        <DropTarget key={kind} kind={kind} exam={exam} />
      ))}
    </div>
  );
}
