/** The view in which a teacher sets up a form of their own. */
import type { Overview } from '../../protocol.js';
import { Notices, Progress } from '../parts/notices.js';
import type { ViewProps } from '../views/view.js';
import { Corners } from './corners.js';
import './forms.css';
import { FileButton } from './inputs.js';
import { Mending } from './mending.js';
import { Learning, Start } from './start.js';
import { editor, work } from './state/editor.js';
import { download, giveToExam, tryOn, tryOnFile } from './state/finishing.js';
import { Trial } from './trial.js';

function Actions() {
  const { sheet, stage } = editor;
  return (
    <div class="actions">
      {stage.name === 'mending' && <FileButton label="Try it on a filled sheet…" onFile={tryOnFile} />}
      {stage.name === 'mending' && sheet && <button onClick={() => void tryOn(sheet)}>Try again</button>}
      <button onClick={() => void download()}>Download</button>
      <button class="primary" onClick={() => void giveToExam()}>
        Use for this exam
      </button>
    </div>
  );
}

/** How the exam took the last change of its form. */
function Outcome({ exam }: { exam: Overview }) {
  const job = exam.jobs.layout;
  if (job?.state === 'working') return <Progress verb="Reading the exam's sheets again" {...job} />;
  const isInUse =
    job?.state === 'done' && exam.layout !== null && editor.inUse && editor.inUse === editor.history?.present;
  const messages = job?.messages ?? [];
  return (
    <>
      {isInUse && <p class="form-saved">✓ This exam now uses “{exam.layout}”.</p>}
      <Notices messages={job?.state === 'failed' ? messages.map((text) => `Not saved. ${text}`) : messages} />
    </>
  );
}

export function FormView({ exam }: ViewProps) {
  const { stage, form } = editor;
  const isOpen = stage.name === 'mending' || stage.name === 'trial';
  return (
    <div class="form-view">
      <div class="heading">
        <h2>{isOpen ? work().settings.name : 'Your own form'}</h2>
        {isOpen && <Actions />}
      </div>
      <div class="form-outcome" aria-live="polite">
        <Outcome exam={exam} />
      </div>
      {stage.name === 'start' && <Start exam={exam} layout={stage.layout} />}
      {stage.name === 'learning' && <Learning {...stage} />}
      {stage.name === 'corners' && form && (
        <Corners key={form} form={form} guess={stage.guess} refusal={stage.refusal} />
      )}
      {stage.name === 'mending' && <Mending />}
      {stage.name === 'trial' && <Trial sheet={stage.sheet} trial={stage.trial} />}
    </div>
  );
}
