import { useLayoutEffect, useRef } from 'preact/hooks';
import { counted } from '../../../exam/phrases.js';
import { type Entry, type Overview, type SheetView, subjectOfChange } from '../../protocol.js';
import { Waiting } from '../parts/notices.js';
import { pictureOf } from '../parts/scan.js';
import { undone, unseenBy } from '../state/corrections.js';
import { redraw, useResource } from '../state/resources.js';
import { useShortcuts } from '../state/shortcuts.js';
import { QueueCard } from './queue-cards.js';

/** So many entries are fetched ahead, with their pictures, and so many are listed. */
const FETCHED_AHEAD = 4;
const LISTED = 8;

const SECTIONS = { doubt: 'Doubt', written: 'Handwriting to confirm', unmatched: 'Without a student' };

/** The entry in hand, kept while another view is open. If it leaves the queue, the next takes its place. */
const cursor: { id?: string; place: number } = { place: 0 };

function moveTo(entry?: Entry): void {
  cursor.id = entry?.id;
  redraw();
}

function Ahead({ entry }: { entry: Entry & { sheet: string } }) {
  const { data } = useResource<SheetView>(`sheets/${entry.sheet}`);
  const part =
    entry.about === 'part' ? data?.parts.find(({ id, view }) => id === entry.part && view)?.id : 'name';
  return part ? <img hidden alt="" src={pictureOf(entry.sheet, part)} /> : null;
}

function Listing({ entries, place }: { entries: Entry[]; place: number }) {
  const first = Math.max(0, Math.min(place - 1, entries.length - LISTED));
  const left = entries.length - first - LISTED;
  return (
    <aside class="listing" aria-label="The queue">
      <ol>
        {entries.slice(first, first + LISTED).map((entry) => (
          <li key={entry.id}>
            <button aria-current={entry === entries[place]} tabIndex={-1} onClick={() => moveTo(entry)}>
              <strong>{entry.title}</strong> <span>{entry.owner}</span>
              <small>{entry.reason}</small>
            </button>
          </li>
        ))}
      </ol>
      {left > 0 && <p class="muted">and {left} more</p>}
    </aside>
  );
}

function Done({ exam }: { exam: Overview }) {
  return (
    <section class="card done">
      <h2>{exam.sheets === 0 ? 'There are no sheets yet' : 'Nothing is left to settle'}</h2>
      {exam.refused > 0 && (
        <p>
          <a href="#sheets">{counted(exam.refused, 'page')} could not be read.</a>
        </p>
      )}
      {exam.sheets === 0 ? (
        <a href="#add">Add scans</a>
      ) : (
        <p>
          See how the <a href="#class">class</a> did, or fetch the <a href="#files">files</a>.
        </p>
      )}
    </section>
  );
}

/** The entries that this tab has not just settled, and the place of the one in hand. */
function useEntries(): { entries?: Entry[]; place: number; error?: string } {
  const queue = useResource<Entry[]>('queue');
  const settled = new Set(unseenBy(queue).map(subjectOfChange));
  const entries = queue.data?.filter(
    (entry) => !settled.has(entry.id) && !('sheet' in entry && settled.has(`${entry.sheet}/removed`)),
  );
  if (entries) {
    const places = [undone.subject, cursor.id].map((id) => entries.findIndex((entry) => entry.id === id));
    cursor.place = places.find((place) => place >= 0) ?? (cursor.place < entries.length ? cursor.place : 0);
    cursor.id = entries[cursor.place]?.id;
    undone.subject = undefined;
  }
  return { entries, place: cursor.place, error: queue.error };
}

export function Queue({ exam }: { exam: Overview }) {
  const { entries, place, error } = useEntries();
  const card = useRef<HTMLElement>(null);
  const step = (by: number) => () => entries && moveTo(entries.at((place + by) % entries.length));
  useShortcuts({ arrowleft: step(-1), arrowright: step(1) });
  useLayoutEffect(() => {
    // Enter must reach the card, not the link or button that led here.
    if (!card.current?.contains(document.activeElement)) card.current?.focus({ preventScroll: true });
  }, [cursor.id]);
  if (!entries) return <Waiting error={error} />;
  if (entries.length === 0) return <Done exam={exam} />;

  const entry = entries[place];
  const section = entries.filter((other) => other.section === entry.section);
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
          {SECTIONS[entry.section]} · {section.indexOf(entry) + 1} of {section.length}
        </p>
        <QueueCard entry={entry}>
          <button onClick={step(-1)}>
            <kbd>←</kbd> Back
          </button>
          <button onClick={step(1)}>
            Skip <kbd>→</kbd>
          </button>
        </QueueCard>
      </section>
      <Listing entries={entries} place={place} />
      {entries
        .slice(place, place + 1 + FETCHED_AHEAD)
        .map((next) => 'sheet' in next && <Ahead key={next.id} entry={next} />)}
    </div>
  );
}
