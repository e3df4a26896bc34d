import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { Job, UploadKind } from '../../protocol.js';
import { droppedFiles, sending } from '../state/uploads.js';
import { Notes, Notices, Progress } from './notices.js';

interface OutcomeProps {
  kind: UploadKind;
  job?: Job;
  /** What the work is called while it goes on, and what to say before the cause of a failure. */
  verb?: string;
  failure?: string;
}

/** How the latest upload of its kind went. */
export function Outcome({ kind, job, verb = 'Reading', failure = 'Not added.' }: OutcomeProps) {
  const sent = sending[kind];
  const shown = () => {
    if (sent && 'done' in sent) return <Progress verb="Sending" {...sent} />;
    if (job?.state === 'working') return <Progress verb={verb} {...job} />;
    const causes = sent ? [sent.error] : job?.state === 'failed' && job.messages;
    if (causes) return <Notices messages={causes.map((cause) => `${failure} ${cause}`)} />;
    return (
      <>
        <Notes notes={job?.notes ?? []} />
        <Notices messages={job?.messages ?? []} />
      </>
    );
  };
  return (
    <div class="outcome" aria-live="polite">
      {shown()}
    </div>
  );
}

interface Props {
  title: string;
  /** Completes "Choose …". */
  what: string;
  hint: string;
  multiple?: boolean;
  onFiles(files: Promise<File[]>): void;
  children?: ComponentChildren;
}

export function DropTarget({ title, what, hint, multiple, onFiles, children }: Props) {
  const [isOver, setOver] = useState(false);
  const onDrop = ({ dataTransfer }: DragEvent) => {
    setOver(false);
    if (dataTransfer) onFiles(droppedFiles(dataTransfer));
  };
  return (
    <section
      class={`card drop ${isOver ? 'over' : ''}`}
      aria-label={title}
      onDragOver={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={onDrop}
    >
      <h2>{title}</h2>
      <p class="muted">{hint}</p>
      <label class="button">
        Choose {what}…
        <input
          type="file"
          multiple={multiple}
          onChange={({ currentTarget: input }) => {
            onFiles(Promise.resolve([...(input.files ?? [])]));
            input.value = '';
          }}
        />
      </label>
      {children}
    </section>
  );
}

interface PasteProps {
  title: string;
  example: string;
  /** The words of the button. */
  action: string;
  /** Stands in messages where the name of a file would. */
  name: string;
  onFiles(files: Promise<File[]>): void;
}

/** Text goes the same way as a file does, and so is read in all the same forms. */
export function PasteBox({ title, example, action, name, onFiles }: PasteProps) {
  const [text, setText] = useState('');
  return (
    <section class="card">
      <h2>{title}</h2>
      <textarea
        aria-label={title}
        rows={5}
        placeholder={example}
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button
        disabled={text.trim() === ''}
        onClick={() => onFiles(Promise.resolve([new File([text], name)]))}
      >
        {action}
      </button>
    </section>
  );
}
