import { useState } from 'preact/hooks';
import type { Student } from '../../../exam/results.js';
import type { RosterView, SheetView } from '../../protocol.js';
import { correct } from '../state/corrections.js';
import { useResource } from '../state/resources.js';
import { Waiting } from './notices.js';
import { pictureOf, Scan } from './scan.js';
import { matcher } from '../state/search.js';

const MOST_OFFERED = 5;

type Offer = Student & { note?: string };

/** Before anything is typed, only a student whom the sheet points to, so that a bare Enter picks no stranger. */
function offersFor(sheet: SheetView, roster: RosterView, query: string): Offer[] {
  const typed = query.trim();
  if (typed === '') {
    if (sheet.suggestion) return [{ ...sheet.suggestion, note: 'suggested' }];
    return sheet.student && sheet.studentDoubts.length > 0 ? [{ ...sheet.student, note: 'as read' }] : [];
  }
  if (!roster) return [{ id: typed, name: '', note: 'use this ID' }];
  const matches = matcher(typed);
  const rank = ({ id, hasSheet }: (typeof roster)[number]) => (id === typed ? 0 : hasSheet ? 2 : 1);
  return roster
    .filter(({ id, name }) => matches(`${name} ${id}`))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_OFFERED)
    .map((student) => ({ ...student, note: student.hasSheet ? 'has a sheet' : undefined }));
}

export function NameArea({ sheet }: { sheet: SheetView }) {
  return <Scan src={pictureOf(sheet.id, 'name')} alt="The name on the scan" rect={sheet.nameArea} />;
}

export function StudentPicker({ sheet }: { sheet: SheetView }) {
  const { data: roster, error } = useResource<RosterView>('roster');
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  if (roster === undefined) return <Waiting error={error} />;

  const offers = offersFor(sheet, roster, query);
  const search = (text: string) => {
    setQuery(text);
    setActive(0);
  };
  const pick = ({ id, name }: Student) => {
    correct({ kind: 'student', sheet: sheet.id, value: id }, `${sheet.name} belongs to ${name || id}`, sheet);
    search('');
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActive((active + step + offers.length) % offers.length || 0);
    else if (event.key === 'Enter' && !event.repeat && offers[active]) pick(offers[active]);
    else return;
    event.preventDefault();
  };
  return (
    <div class="picker">
      <label class="typed">
        {roster ? 'Search the roster by name or ID' : 'Student ID'}
        <input
          role="combobox"
          aria-controls="offers"
          aria-expanded={offers.length > 0}
          aria-activedescendant={offers[active] && `offer-${active}`}
          autocomplete="off"
          spellcheck={false}
          value={query}
          onInput={(event) => search(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </label>
      <ul id="offers" role="listbox" aria-label="Students">
        {offers.map((offer, place) => (
          <li
            id={`offer-${place}`}
            role="option"
            aria-selected={place === active}
            onClick={() => pick(offer)}
          >
            <strong>{offer.name}</strong> {offer.id} <em>{offer.note}</em>
            {place === active && <kbd>Enter</kbd>}
          </li>
        ))}
      </ul>
      {query.trim() !== '' && offers.length === 0 && <p class="muted">Nobody on the roster matches.</p>}
    </div>
  );
}
