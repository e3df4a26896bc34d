import { useState } from 'preact/hooks';
import { counted } from '../../../exam/phrases.js';
import { fixed, percent, points } from '../../../pdf/report/wording.js';
import type { ClassView } from '../../protocol.js';
import { NothingYet, Notices, Waiting } from '../parts/notices.js';
import { SheetTable } from '../parts/sheet-table.js';
import { unseenBy } from '../state/corrections.js';
import { useResource } from '../state/resources.js';
import { Items } from './items.js';

/** Of the students who have no sheet, so many are named. */
const NAMED_ABSENT = 5;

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

function Topics({ topics }: Pick<ClassView, 'topics'>) {
  return (
    <section class="card">
      <h2>Topics</h2>
      <ul class="topics">
        {topics.map(({ topic, questions, maxScore, percents: { mean } }) => (
          <li key={topic}>
            <span>
              {topic}
              <small>
                {counted(questions, 'question')}, worth {points(maxScore)}
              </small>
            </span>
            <i style={{ '--share': Math.max(0, Math.min(1, (mean ?? 0) / 100)) }} />
            <b>{percent(mean)}</b>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Absent({ absent, absentCount }: ClassView) {
  const more = absentCount - absent.length;
  return (
    <p class="notice">
      No sheet: {absent.map(({ id, name }) => name || id).join(', ')}
      {more > 0 && (
        <>
          {' '}
          and <a href="#roster/absent">{more} more</a>
        </>
      )}
      .
    </p>
  );
}

export function Class() {
  const resource = useResource<ClassView>(`class?count=${NAMED_ABSENT}`);
  const [open, setOpen] = useState<string>();
  const { data } = resource;
  if (!data) return <Waiting error={resource.error} />;
  if (data.percents.count === 0) return <NothingYet what="Nothing is scored yet." />;
  return (
    <div class="class">
      <Summary {...data} />
      <div class="column">
        {data.topics.length > 0 && <Topics topics={data.topics} />}
        {data.groups.map((group, place) => (
          <Items
            key={group.id}
            group={group}
            isPooled={data.isPooled && place === 0}
            shown={data}
            unseen={unseenBy(resource)}
            open={open}
            onOpen={setOpen}
          />
        ))}
      </div>
      <div class="column scores">
        <Notices messages={data.warnings} />
        {data.absentCount > 0 && <Absent {...data} />}
        <SheetTable title="Scores" order="score" />
      </div>
    </div>
  );
}
