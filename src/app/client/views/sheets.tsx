import type { Change } from '../../../exam/change.js';
import { counted } from '../../../exam/phrases.js';
import type { Overview, SheetList } from '../../protocol.js';
import { SheetTable } from '../parts/sheet-table.js';
import { decide } from '../state/corrections.js';
import { useResource } from '../state/resources.js';
import { RefusedPicture, RefusedWays } from './refused.js';
import { Sheet } from './sheet/sheet.js';
import type { ViewProps } from './view.js';

/** Each has a picture. The queue holds them all. */
const MOST_REFUSED = 10;

function Refused({ count }: { count: number }) {
  const pages = useResource<SheetList>(`sheets?count=${MOST_REFUSED}`).data?.refused ?? [];
  return (
    <section class="card" aria-label="Refused pages">
      <h2>{counted(count, 'refused page')}</h2>
      <ul class="refused">
        {pages.map((page) => (
          <li key={page.id}>
            {page.pictured && <RefusedPicture id={page.id} name={page.name} />}
            <p>
              <strong>{page.name}</strong>
              <br />
              {page.reason}
            </p>
            <div class="actions">
              <RefusedWays page={page} />
            </div>
          </li>
        ))}
      </ul>
      {count > MOST_REFUSED && <a href="#queue/refused">The queue has the other {count - MOST_REFUSED}.</a>}
    </section>
  );
}

function AllSheets({ exam }: { exam: Overview }) {
  const { removed, refused, sheets } = exam;
  const putBack = () => {
    const changes = removed.map((sheet): Change => ({ kind: 'removed', sheet, value: null }));
    decide(changes, `${counted(removed.length, 'page')} put back`, exam);
  };
  return (
    <div class="column">
      {refused > 0 && <Refused count={refused} />}
      <SheetTable title={counted(sheets, 'sheet')} />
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
