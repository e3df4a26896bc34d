import { useState } from 'preact/hooks';
import { counted, sentence } from '../../../exam/phrases.js';
import type { FilesView, GradebookView, Overview } from '../../protocol.js';
import { DownloadLink } from '../parts/download-link.js';
import { TextField } from '../parts/fields.js';
import { NothingYet, Notices, Progress, Waiting } from '../parts/notices.js';
import { fail, store } from '../state/corrections.js';
import { poll } from '../state/overview.js';
import { ask, messageOf, useResource } from '../state/resources.js';
import { leftIn, useTodo } from './todo.js';

const CONTENTS: Record<string, string> = {
  'class.pdf': 'For you: scores, statistics and open doubts',
  'all-students.pdf': "To hand back: every student's marked sheet",
  'results.xlsx': 'All the tables in one workbook',
  'results.csv': 'Each sheet, with its score and answers',
  'items.csv': "Each question's statistics",
  'topics.csv': "Each topic's statistics",
  'summary.csv': "The exam's statistics",
  'doubts.csv': 'The doubts that are still open',
  'findings.csv': "The audit's findings",
  'rejected.csv': 'Refused pages, with their reasons',
  'absent.csv': 'Students without a sheet',
  'unmatched.csv': 'Sheets without a student',
  'results.json': 'All of it, for programs',
};

const MAIN_FILES = ['class.pdf', 'all-students.pdf', 'results.xlsx', 'results.csv'];

const REPORT_STATES: Record<FilesView['reports'], string> = {
  none: 'It holds no reports yet.',
  stale: 'Its reports lack the latest changes.',
  current: 'Its reports are up to date too.',
};

function FileList({ names }: { names: string[] }) {
  return (
    <ul class="downloads">
      {names.map((name) => (
        <li key={name}>
          <DownloadLink href={`files/${name}`}>{name}</DownloadLink>
          <span class="muted">{CONTENTS[name]}</span>
        </li>
      ))}
    </ul>
  );
}

function LeftOut({ leftOut, leftOutCount }: GradebookView) {
  if (leftOutCount === 0) return null;
  return (
    <div class="notice" role="group" aria-label="Left out">
      <strong>The file leaves out {counted(leftOutCount, 'student')}.</strong> Whatever the gradebook holds
      for them stays.
      <ul>
        {leftOut.map(({ student: { id, name }, reason }) => (
          <li key={id}>
            {name ? `${name} (${id})` : id} <span class="muted">· {sentence(reason)}</span>
          </li>
        ))}
      </ul>
      {leftOutCount > leftOut.length && `There are ${leftOutCount - leftOut.length} more.`}
    </div>
  );
}

function ColumnName({ saved }: { saved: string }) {
  const [assignment, setAssignment] = useState(saved);
  const save = (event: Event) => {
    event.preventDefault();
    void store('assignment', { assignment }, "the name of the gradebook's column");
  };
  return (
    <form class="inline-form" onSubmit={save}>
      <TextField
        label="The gradebook's column for the scores"
        placeholder="Named after the exam"
        value={assignment}
        onChange={setAssignment}
      />
      {assignment.trim() !== saved && <button>Use this name</button>}
    </form>
  );
}

/** A school has one gradebook, so the choice is kept while the page is open. */
let lastChosen = 0;

function Gradebooks({ files }: { files: FilesView }) {
  const [chosen, choose] = useState(lastChosen);
  const gradebook = files.gradebooks[(lastChosen = chosen)];
  return (
    <section class="card">
      <h2>For a gradebook</h2>
      <div class="actions" role="group" aria-label="Gradebooks">
        {files.gradebooks.map(({ title }, place) => (
          <button aria-pressed={place === chosen} onClick={() => choose(place)}>
            {title}
          </button>
        ))}
      </div>
      <ColumnName key={files.assignment} saved={files.assignment} />
      <LeftOut {...gradebook} />
      <Notices messages={gradebook.warnings.filter((warning) => !warning.startsWith('Left out, since'))} />
      <div class="actions">
        <DownloadLink href={`files/${gradebook.name}`}>{gradebook.name}</DownloadLink>
      </div>
    </section>
  );
}

function Folder({ files, exam }: { files: FilesView; exam: Overview }) {
  const job = exam.jobs.reports;
  const write = () => ask('reports', {}).then(poll, (error) => fail(messageOf(error)));
  return (
    <section class="card">
      <h2>In the exam's folder</h2>
      <p>
        The tables in <code>{files.folder}</code>{' '}
        {files.tablesFollow
          ? 'follow each correction'
          : 'are written when you stop omr-grade, since the exam is large'}
        . {REPORT_STATES[files.reports]}
      </p>
      {job?.state === 'working' ? (
        <Progress verb="Writing" {...job} />
      ) : (
        <button onClick={write}>Write a report for each student</button>
      )}
      <Notices messages={job?.messages ?? []} />
    </section>
  );
}

export function Files({ exam }: { exam: Overview }) {
  const { data: files, error } = useResource<FilesView>('files');
  const { todo } = useTodo();
  if (exam.sheets === 0) return <NothingYet what="There are no sheets yet." />;
  if (!files) return <Waiting error={error} />;
  return (
    <div class="column">
      {todo?.finished === false && (
        <p class="notice">
          The scores may still change: <a href="#todo">{leftIn(todo)}</a>.
        </p>
      )}
      <section class="card">
        <h2>Reports and tables</h2>
        <p class="muted">
          Each download is made as you ask for it, with every correction so far. One student's report is on
          their <a href="#sheets">sheet</a>.
        </p>
        <FileList names={MAIN_FILES} />
        <details>
          <summary>More tables</summary>
          <FileList names={files.tables.filter((name) => !MAIN_FILES.includes(name))} />
        </details>
      </section>
      <Gradebooks files={files} />
      <Folder files={files} exam={exam} />
    </div>
  );
}
