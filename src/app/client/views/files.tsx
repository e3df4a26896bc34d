import type { ComponentChildren } from 'preact';
import type { FilesView, Overview } from '../../protocol.js';
import { DownloadLink } from '../parts/download-link.js';
import { Notices, Progress, Waiting } from '../parts/notices.js';
import { fail } from '../state/corrections.js';
import { poll } from '../state/overview.js';
import { ask, messageOf, useResource } from '../state/resources.js';

const CONTENTS: Record<string, string> = {
  'class.pdf': 'For you: scores, statistics and open doubts',
  'all-students.pdf': "To hand back: every student's marked sheet",
  'results.csv': 'Each sheet, with its score and answers',
  'items.csv': "Each question's statistics",
  'summary.csv': "The exam's statistics",
  'doubts.csv': 'The doubts that are still open',
  'rejected.csv': 'Refused pages, with their reasons',
  'absent.csv': 'Students without a sheet',
  'unmatched.csv': 'Sheets without a student',
  'results.xlsx': 'All these tables in one workbook',
  'results.json': 'All of it, for programs',
};

const REPORT_STATES: Record<FilesView['reports'], string> = {
  none: 'It holds no PDFs yet.',
  stale: 'Its PDFs lack the latest changes.',
  current: 'Its PDFs are up to date too.',
};

function FileRow({ name, children }: { name: string; children?: ComponentChildren }) {
  return (
    <li>
      <DownloadLink href={`files/${name}`}>{name}</DownloadLink>
      <span class="muted">{children ?? CONTENTS[name]}</span>
    </li>
  );
}

function Folder({ files, exam }: { files: FilesView; exam: Overview }) {
  const job = exam.jobs.reports;
  const write = () => ask('reports', {}).then(poll, (error) => fail(messageOf(error)));
  return (
    <section class="card">
      <h2>In the folder</h2>
      <p>
        The tables in <code>{files.folder}</code> follow each correction. {REPORT_STATES[files.reports]}
      </p>
      {job?.state === 'working' ? (
        <Progress verb="Writing" {...job} />
      ) : (
        <button onClick={write}>Write all PDFs, one for each student</button>
      )}
      <Notices messages={job?.messages ?? []} />
    </section>
  );
}

export function Files({ exam }: { exam: Overview }) {
  const { data: files, error } = useResource<FilesView>('files');
  if (!files) return <Waiting error={error} />;
  if (exam.sheets === 0) return <a href="#add">There are no sheets yet. Add scans.</a>;
  return (
    <div class="column files">
      <section class="card">
        <h2>Reports and tables</h2>
        <p class="muted">
          Each download is made as you ask for it, with every correction so far. One student's report is on
          their <a href="#sheets">sheet</a>.
        </p>
        <ul>
          {['class.pdf', 'all-students.pdf', ...files.tables].map((name) => (
            <FileRow name={name} />
          ))}
        </ul>
      </section>
      <section class="card">
        <h2>For a gradebook</h2>
        <ul>
          {files.gradebooks.map(({ name, warnings }) => (
            <FileRow name={name}>{warnings.join(' ')}</FileRow>
          ))}
        </ul>
      </section>
      <Folder files={files} exam={exam} />
    </div>
  );
}
