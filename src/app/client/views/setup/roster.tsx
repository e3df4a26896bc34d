/** The class list: pasted or dropped, and shown as it was taken. */
import { useState } from 'preact/hooks';
import { counted } from '../../../../exam/phrases.js';
import type { RosterRow, Slice } from '../../../protocol.js';
import { DropTarget, Outcome, PasteBox } from '../../parts/drop-target.js';
import { TextField } from '../../parts/fields.js';
import { Waiting } from '../../parts/notices.js';
import { Pager, SearchField, useList } from '../../parts/paging.js';
import { store } from '../../state/corrections.js';
import { upload } from '../../state/uploads.js';
import type { ViewProps } from '../view.js';

/** What was last given, which can be read again with other columns. */
let lastGiven: Promise<File[]> | undefined;

function Columns({ files }: { files: Promise<File[]> }) {
  const [idColumn, setIdColumn] = useState('');
  const [nameColumn, setNameColumn] = useState('');
  const readAgain = (event: Event) => {
    event.preventDefault();
    upload('roster', files, {
      idColumn: idColumn.trim() || undefined,
      nameColumn: nameColumn.trim() || undefined,
    });
  };
  return (
    <details class="card">
      <summary>Were the wrong columns taken?</summary>
      <form class="column" onSubmit={readAgain}>
        <p class="muted">
          Name a column by its header, its number or its letter. Join two with a plus, as in B+C.
        </p>
        <div class="fields">
          <TextField label="The column of IDs" value={idColumn} onChange={setIdColumn} />
          <TextField label="The column of names" value={nameColumn} onChange={setNameColumn} />
        </div>
        <div class="actions">
          <button>Read it again</button>
        </div>
      </form>
    </details>
  );
}

function OneMore() {
  const [id, setId] = useState('');
  const [name, setName] = useState('');
  const add = async (event: Event) => {
    event.preventDefault();
    if (!(await store('students', { id, name }, 'the new student'))) return;
    setId('');
    setName('');
  };
  return (
    <form class="card" onSubmit={add}>
      <h2>Add one student</h2>
      <TextField label="Student ID" value={id} onChange={setId} />
      <TextField label="Name" value={name} onChange={setName} />
      <button disabled={id.trim() === ''}>Add the student</button>
    </form>
  );
}

function Students({
  count,
  onlyAbsent,
  hasSheets,
}: {
  count: number;
  onlyAbsent: boolean;
  hasSheets: boolean;
}) {
  const list = useList<Slice<RosterRow> | null>('students', onlyAbsent ? { only: 'absent' } : {});
  const { data } = list;
  if (!data) return <Waiting error={list.error} />;
  const title = onlyAbsent ? 'Students without a sheet' : counted(count, 'student');
  return (
    <section class="card">
      <div class="heading">
        <h2>{title}</h2>
        <SearchField list={list} label="Find a student" placeholder="Name or ID" />
      </div>
      {hasSheets && (
        <a href={onlyAbsent ? '#roster' : '#roster/absent'}>
          {onlyAbsent ? 'Show everybody' : 'Show only those without a sheet'}
        </a>
      )}
      <table class="roster" aria-label={title}>
        <thead>
          <tr>
            <th>ID</th>
            <th>Name</th>
            {hasSheets && <th>Sheet</th>}
          </tr>
        </thead>
        <tbody>
          {data.rows.map(({ id, name, hasSheet }) => (
            <tr key={id}>
              <th scope="row">{id}</th>
              <td>{name}</td>
              {hasSheets && (
                <td>{hasSheet ? <span class="muted">handed in</span> : <span class="flag">none</span>}</td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      <Pager list={list} first={data.first} total={data.total} />
    </section>
  );
}

export function Roster({ exam: { students, sheets, jobs }, path }: ViewProps) {
  const onFiles = (files: Promise<File[]>) => upload('roster', (lastGiven = files));
  const ways = (
    <>
      <PasteBox
        title={students === null ? 'Paste the class list' : 'Paste another list'}
        example={'1001  Student 01\n1002  Student 02'}
        action="Take this roster"
        name="What you pasted"
        onFiles={onFiles}
      />
      <DropTarget
        title="Or drop it here"
        what="a roster"
        hint="A table with IDs and names, or your gradebook's export. Sheets that are read already find their students."
        onFiles={onFiles}
      />
    </>
  );
  return (
    <div class="column wide">
      <Outcome kind="roster" job={jobs.roster} />
      {lastGiven && <Columns files={lastGiven} />}
      {students === null ? (
        <div class="halves">{ways}</div>
      ) : (
        <div class="with-side">
          <Students count={students} onlyAbsent={path[0] === 'absent'} hasSheets={sheets > 0} />
          <div class="column">
            <OneMore />
            {ways}
          </div>
        </div>
      )}
    </div>
  );
}
