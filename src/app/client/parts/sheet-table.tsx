import { useState } from 'preact/hooks';
import { counted } from '../../../exam/phrases.js';
import { NO_VALUE, percent } from '../../../pdf/report/wording.js';
import type { SheetRow } from '../../protocol.js';
import { matcher } from '../state/search.js';

/** Rows are added in steps, as thousands at once would stall the page. */
const ROWS_AT_ONCE = 100;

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

export function SheetTable({ title, sheets }: { title: string; sheets: SheetRow[] }) {
  const [query, setQuery] = useState('');
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const matches = matcher(query);
  const found = sheets.filter(({ name, student }) => matches([name, student?.name, student?.id].join(' ')));
  return (
    <section class="card">
      <div class="heading">
        <h2>{title}</h2>
        <input
          type="search"
          aria-label="Find a sheet"
          placeholder="Name, ID or file"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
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
          {found.slice(0, shown).map((sheet) => (
            <Row key={sheet.id} sheet={sheet} />
          ))}
        </tbody>
      </table>
      {found.length === 0 && <p class="muted">No sheets.</p>}
      {found.length > shown && (
        <button onClick={() => setShown(shown + ROWS_AT_ONCE)}>
          Show more ({found.length - shown} left)
        </button>
      )}
    </section>
  );
}
