import { useState } from 'preact/hooks';
import { listed } from '../../../exam/phrases.js';
import { fixed, percent } from '../../../pdf/report/wording.js';
import type { ClassView, SheetList } from '../../protocol.js';
import { Notices, Waiting } from '../parts/notices.js';
import { SheetTable } from '../parts/sheet-table.js';
import { unseenBy } from '../state/corrections.js';
import { useResource } from '../state/resources.js';
import { Items } from './items.js';

function Histogram({ bins }: { bins: ClassView['histogram'] }) {
  const most = Math.max(1, ...bins.map(({ count }) => count));
  return (
    <ol class="histogram" aria-label="Sheets by percentage">
      {bins.map(({ label, count }) => (
        <li>
          <b>{count > 0 ? count : ''}</b>
          <i style={{ '--share': count / most }} />
          <small>{label}</small>
        </li>
      ))}
    </ol>
  );
}

function Summary({ percents, histogram, groups }: ClassView) {
  const figures = {
    'Scored sheets': percents.count,
    Mean: percent(percents.mean),
    Median: percent(percents.median),
    Lowest: percent(percents.lowest),
    Highest: percent(percents.highest),
    ...(groups.length === 1 && { 'Reliability (α)': fixed(groups[0].alpha, 2) }),
  };
  return (
    <section class="card summary" aria-label="Summary">
      <dl>
        {Object.entries(figures).map(([name, value]) => (
          <div>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Histogram bins={histogram} />
    </section>
  );
}

export function Class() {
  const resource = useResource<ClassView>('class');
  const list = useResource<SheetList>('sheets');
  const [open, setOpen] = useState<string>();
  const { data } = resource;
  if (!data || !list.data) return <Waiting error={resource.error ?? list.error} />;
  const absent = data.absent.map(({ id, name }) => name || id);
  const ranked = list.data.sheets.toSorted(
    (a, b) => (b.percent ?? -Infinity) - (a.percent ?? -Infinity) || 0,
  );
  return (
    <div class="class">
      {data.percents.count > 0 ? (
        <Summary {...data} />
      ) : (
        <p class="card summary">
          <a href="#add">Nothing is scored yet. Add scans and a key.</a>
        </p>
      )}
      <div class="column">
        {data.groups.map((group) => (
          <Items
            key={group.id}
            group={group}
            shown={data}
            unseen={unseenBy(resource)}
            open={open}
            onOpen={setOpen}
          />
        ))}
      </div>
      <div class="column scores">
        <Notices
          messages={[...data.warnings, ...(absent.length > 0 ? [`No sheet: ${listed(absent)}.`] : [])]}
        />
        <SheetTable title="Scores" sheets={ranked} />
      </div>
    </div>
  );
}
