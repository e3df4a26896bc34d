/** Choosing the picture of a form, and waiting while it is learned. */
import { useState } from 'preact/hooks';
import type { HeldFile } from '../../forms/protocol.js';
import type { Overview } from '../../protocol.js';
import { FileButton } from './inputs.js';
import { Messages } from './messages.js';
import { editor, type Stage, update } from './state/editor.js';
import { takeFromExam } from './state/finishing.js';
import { openExamsForm, openFile } from './state/starting.js';

export function Start({ exam, layout }: { exam: Overview; layout?: HeldFile }) {
  const [isOver, setOver] = useState(false);
  const onDrop = ({ dataTransfer }: DragEvent) => {
    setOver(false);
    if (dataTransfer?.files.length) void openFile(dataTransfer.files[0]);
  };
  return (
    <div class="column form-start">
      <section
        class={`card drop ${isOver ? 'over' : ''}`}
        onDragOver={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={onDrop}
      >
        <h3>{layout ? `Add a picture of “${layout.name}”` : 'Drop a blank form here'}</h3>
        <p>
          {layout
            ? 'This layout holds no picture of its form. Drop a scan or a photo of it, and the layout is shown on that.'
            : 'A PDF, a scan or a photo of the whole sheet. A filled sheet will do if you have no blank one. You can also drop a layout file that you downloaded here.'}
        </p>
        <div class="actions">
          <FileButton label="Choose a form…" onFile={openFile} primary />
          {(layout || editor.history) && (
            <button onClick={() => update({ stage: { name: layout ? 'start' : 'mending' } })}>Cancel</button>
          )}
        </div>
        <Messages />
      </section>
      {exam.layout !== null && (
        <section class="card">
          <h3>This exam uses “{exam.layout}”</h3>
          <div class="actions">
            <button onClick={() => void openExamsForm()}>Mend it</button>
            <button onClick={() => void takeFromExam()}>Go back to the sheets that omr-grade prints</button>
          </div>
        </section>
      )}
    </div>
  );
}

export function Learning({ step, share, stop }: Extract<Stage, { name: 'learning' }>) {
  return (
    <section class="card form-start">
      <h3>Learning the form</h3>
      <label class="progress" aria-live="polite">
        {share > 0 ? <progress value={share} /> : <progress key="unknown" />}
        {step}…
      </label>
      <button onClick={() => stop.abort()}>Stop, and draw the blocks myself</button>
    </section>
  );
}
