import { counted } from '../../../exam/phrases.js';
import type { Overview, SheetList } from '../../protocol.js';
import { Waiting } from '../parts/notices.js';
import { SheetTable } from '../parts/sheet-table.js';
import { correct } from '../state/corrections.js';
import { useResource } from '../state/resources.js';
import { takeOut } from '../state/values.js';
import { Sheet } from './sheet.js';
import type { ViewProps } from './view.js';

function Refused({ pages }: { pages: SheetList['refused'] }) {
  return (
    <section class="card" aria-label="Refused pages">
      <h2>{counted(pages.length, 'refused page')}</h2>
      <ul class="refused">
        {pages.map((page) => (
          <li key={page.id}>
            {page.pictured && (
              <a href={`pictures/refused/${page.id}`} target="_blank">
                <img src={`pictures/refused/${page.id}`} alt={`Enlarge ${page.name}`} loading="lazy" />
              </a>
            )}
            <p>
              <strong>{page.name}</strong>
              <br />
              {page.reason}
            </p>
            <button onClick={() => takeOut(page)}>Take out</button>
          </li>
        ))}
      </ul>
    </section>
  );
}

function AllSheets({ exam }: { exam: Overview }) {
  const { removed } = exam;
  const { data, error } = useResource<SheetList>('sheets');
  if (!data) return <Waiting error={error} />;
  const putBack = () => {
    for (const sheet of removed) correct({ kind: 'removed', sheet, value: null }, 'a page is put back', exam);
  };
  return (
    <div class="column">
      {data.refused.length > 0 && <Refused pages={data.refused} />}
      <SheetTable title={counted(data.sheets.length, 'sheet')} sheets={data.sheets} />
      {removed.length > 0 && (
        <p class="actions">
          {counted(removed.length, 'page')} taken out <button onClick={putBack}>Put back</button>
        </p>
      )}
    </div>
  );
}

export function Sheets({ exam, path: [id, part] }: ViewProps) {
  return id ? <Sheet key={id} id={id} firstPart={part} /> : <AllSheets exam={exam} />;
}
