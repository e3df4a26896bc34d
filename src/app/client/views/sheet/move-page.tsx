/** Gives one page of a form of several pages to another sheet, or takes it out. */
import type { PageView, SheetList, SheetView } from '../../../protocol.js';
import { SearchField, useList } from '../../parts/paging.js';
import { correct } from '../../state/corrections.js';

const MOST_OFFERED = 8;

export function MovePage({ sheet, page }: { sheet: SheetView; page: PageView }) {
  const list = useList<SheetList>('sheets');
  // Sheets that lack a page are in review, and so come first.
  const others = (list.data?.sheets ?? [])
    .filter(({ id }) => id !== sheet.id)
    .toSorted((a, b) => Math.sign(b.doubts) - Math.sign(a.doubts));
  const join = (to: string, description: string) => async () => {
    if (await correct({ kind: 'joined', sheet: page.id, value: to }, `${page.name} ${description}`, sheet))
      location.assign(`#sheets/${to}`);
  };
  const remove = async () => {
    const staying = sheet.pages.find(({ id }) => id !== page.id);
    if (await correct({ kind: 'removed', sheet: page.id, value: true }, `${page.name} is taken out`, sheet))
      location.assign(staying ? `#sheets/${staying.id}` : '#sheets');
  };
  return (
    <div class="card" role="group" aria-label={`Move ${page.name}`}>
      <div class="heading">
        Put this page with the sheet of:
        <SearchField list={list} label="Find a sheet" placeholder="Name, ID or file" />
      </div>
      <div class="actions">
        {others.slice(0, MOST_OFFERED).map(({ id, owner }) => (
          <button key={id} onClick={join(id, `goes with ${owner}`)}>
            {owner}
          </button>
        ))}
      </div>
      <div class="actions">
        {sheet.pages.length > 1 && (
          <button onClick={join(page.id, 'begins a sheet of its own')}>Make it a sheet of its own</button>
        )}
        <button onClick={remove}>Take this page out</button>
      </div>
    </div>
  );
}
