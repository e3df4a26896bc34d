import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Entry, QueueView, Section, SheetView } from '../../../protocol.js';
import { BackAndSkip } from '../../parts/back-and-skip.js';
import { Waiting } from '../../parts/notices.js';
import { pictureOf } from '../../parts/scan.js';
import { undone } from '../../state/corrections.js';
import { moveTo, seek, useCursor, useQueue } from '../../state/queue.js';
import { useResource } from '../../state/resources.js';
import { useShortcuts } from '../../state/shortcuts.js';
import { Finished, leftIn, Tasks, useTodo } from '../todo.js';
import type { ViewProps } from '../view.js';
import { QueueCard } from './cards.js';

/** So many entries are fetched ahead, with their pictures, and so many are listed. */
const FETCHED_AHEAD = 4;
const LISTED = 8;

const SECTIONS: Record<Section, string> = {
  finding: 'Finding',
  doubt: 'Doubt',
  written: 'Handwriting to confirm',
  unmatched: 'Whose sheet?',
  refused: 'Not read',
  points: 'To be scored',
  warning: 'Warning',
};

function Ahead({ entry }: { entry: Entry & { sheet: string } }) {
  const { data } = useResource<SheetView>(`sheets/${entry.sheet}`);
  const part =
    entry.about === 'part' ? data?.parts.find(({ id, view }) => id === entry.part && view)?.id : 'name';
  return part ? <img hidden alt="" src={pictureOf(entry.sheet, part)} /> : null;
}

function Listing({ queue: { rows, first, total }, place }: { queue: QueueView; place: number }) {
  const start = Math.max(first, Math.min(place - 1, total - LISTED));
  const left = total - start - LISTED;
  return (
    <aside class="listing" aria-label="The queue">
      <ol>
        {rows.slice(start - first, start - first + LISTED).map((entry, index) => (
          <li key={entry.id}>
            <button
              aria-current={start + index === place}
              tabIndex={-1}
              onClick={() => moveTo(start + index)}
            >
              <strong>{entry.title}</strong> <span>{entry.owner}</span>
              <small>{entry.reason}</small>
            </button>
          </li>
        ))}
      </ol>
      {left > 0 && <p class="muted">and {left.toLocaleString('en')} more</p>}
    </aside>
  );
}

/** An empty queue is not yet a finished exam: that may still lack its key or its scans. */
function Empty() {
  const { todo, error } = useTodo();
  if (!todo) return <Waiting error={error} />;
  return (
    <div class="column">
      {todo.finished ? (
        <Finished {...todo} />
      ) : (
        <section class="card">
          <h2>The queue is empty, with {leftIn(todo)}</h2>
          <Tasks tasks={todo.tasks.filter(({ state }) => state === 'left')} />
        </section>
      )}
    </div>
  );
}

export function Queue({ path: [section] }: ViewProps) {
  const { queue, error } = useQueue();
  const { place, entry } = useCursor(queue);
  const card = useRef<HTMLElement>(null);
  const step = (by: number) => () => queue && moveTo((place + by + queue.total) % queue.total || 0);
  useShortcuts({ arrowleft: step(-1), arrowright: step(1) });
  useLayoutEffect(() => {
    if (section)
      void seek(section).then(() => location.hash === `#queue/${section}` && location.replace('#queue'));
  }, [section]);
  useLayoutEffect(() => {
    if (undone.subject) void seek(undone.subject);
    undone.subject = undefined;
  });
  useLayoutEffect(() => {
    // Enter must reach the card, not the link or button that led here.
    if (!card.current?.contains(document.activeElement)) card.current?.focus({ preventScroll: true });
  }, [entry?.id, section]);
  if (queue?.total === 0) return <Empty />;
  if (!queue || !entry || section) return <Waiting error={error} />;

  const index = place - queue.first;
  return (
    <div class="queue">
      <section
        class="card"
        key={entry.id}
        ref={card}
        tabIndex={-1}
        aria-label={`${entry.title}, ${entry.owner}`}
      >
        <p class="eyebrow">
          {SECTIONS[entry.section]} · {place + 1} of {queue.total}
        </p>
        <QueueCard entry={entry} shown={queue}>
          <BackAndSkip onBack={step(-1)} onSkip={step(1)} />
        </QueueCard>
      </section>
      <Listing queue={queue} place={place} />
      {queue.rows
        .slice(index, index + 1 + FETCHED_AHEAD)
        .map((next) => 'sheet' in next && <Ahead key={next.id} entry={next} />)}
    </div>
  );
}
