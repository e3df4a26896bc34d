import { counted } from '../../../exam/phrases.js';
import { NO_VALUE, percent } from '../../../pdf/report/wording.js';
import type { SheetList, SheetRow } from '../../protocol.js';
import { Waiting } from './notices.js';
import { Pager, SearchField, useList } from './paging.js';

function Row({ sheet }: { sheet: SheetRow }) {
  const { id, name, student, grade, doubts } = sheet;
  return (
    <tr>
      <th scope="row">
        <a href={`#sheets/${id}`}>{student ? student.name || student.id : 'No student'}</a>
        <small>{[student?.name && student.id, name].filter(Boolean).join(' · ')}</small>
      </th>
      <td class="number">{sheet.score ?? NO_VALUE}</td>
      <td class="number">
        {percent(sheet.percent)} {grade}
      </td>
      <td>
        {doubts > 0 ? <span class="flag">{counted(doubts, 'doubt')}</span> : <span class="muted">ok</span>}
      </td>
    </tr>
  );
}

export function SheetTable({ title, order }: { title: string; order?: 'score' }) {
  const list = useList<SheetList>('sheets', order && { order });
  const { data } = list;
  if (!data) return <Waiting error={list.error} />;
  return (
    <section class="card">
      <div class="heading">
        <h2>{title}</h2>
        <SearchField list={list} label="Find a sheet" placeholder="Name, ID or file" />
      </div>
      <table aria-label={title}>
        <thead>
          <tr>
            <th>Student</th>
            <th class="number">Score</th>
            <th class="number">Percent</th>
            <th>Status</th>
          </tr>
        </thead>
        <tbody>
          {data.sheets.map((sheet) => (
            <Row key={sheet.id} sheet={sheet} />
          ))}
        </tbody>
      </table>
      {data.total === 0 && <p class="muted">No sheets.</p>}
      <Pager list={list} first={data.first} total={data.total} />
    </section>
  );
}
