import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Student } from '../../../exam/results.js';
import type { RosterRow, SheetView, Slice } from '../../protocol.js';
import { decide, fail } from '../state/corrections.js';
import { ask, messageOf, useLatest, withQuery } from '../state/resources.js';
import { WhatWasRead } from './answer-input.js';
import { Waiting } from './notices.js';
import { pictureOf, Scan } from './scan.js';

/** Enough for a whole class. In a larger exam, the rest are found by typing. */
const MOST_OFFERED = 60;

type Offer = Student & { note?: string };
type Found = Slice<RosterRow> | null;

const pathOf = (search: string) =>
  withQuery(
    'students',
    search === '' ? { only: 'absent', count: MOST_OFFERED } : { search, count: MOST_OFFERED },
  );

/** Before anything is typed: the students whom the sheet points to, and then those who have no sheet yet. */
function offersFor({ likely, student }: SheetView, found: Found, search: string): Offer[] {
  if (search !== '') {
    if (!found) return [{ id: search, name: '', note: 'use this ID' }];
    return found.rows.map((row) => ({ ...row, note: row.hasSheet ? 'has a sheet' : undefined }));
  }
  const others = found?.rows.filter(({ id }) => likely.every((one) => one.id !== id)) ?? [];
  return [
    ...likely.map((one, place) => ({
      ...one,
      note: one.id === student?.id ? 'as read' : place === 0 ? 'likeliest' : 'also likely',
    })),
    ...others.map((one) => ({ ...one, note: 'no sheet yet' })),
  ];
}

export function NameArea({ sheet }: { sheet: SheetView }) {
  return <Scan src={pictureOf(sheet.id, 'name')} alt="The name on the scan" rect={sheet.nameArea} />;
}

/** The ID and the name as the student bubbled or wrote them, with what was read. */
export function IdentityCrops({ sheet }: { sheet: SheetView }) {
  return (
    <>
      {sheet.parts.map(
        (part) =>
          sheet.identityParts.includes(part.id) &&
          part.view && (
            <div key={part.id} class={part.groups.length > 0 ? 'crop' : 'crop wide'}>
              <Scan src={pictureOf(sheet.id, part.id)} alt={`${part.title} on the scan`} rect={part.view} />
              <WhatWasRead part={part} />
            </div>
          ),
      )}
    </>
  );
}

interface Props {
  sheet: SheetView;
  /** Leaves out the student who has the sheet now, where choosing them again would settle nothing. */
  mustChange?: boolean;
  /** Whether it takes the cursor when it appears. */
  hasFocus?: boolean;
  onPicked?(): void;
}

export function StudentPicker({ sheet, mustChange, hasFocus, onPicked }: Props) {
  const [typed, setTyped] = useState('');
  const [moved, setMoved] = useState<number>();
  const search = typed.trim();
  const { data: found, error, isCurrent } = useLatest<Found>(pathOf(search));
  const list = useId();
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(
    () => void (hasFocus && input.current?.focus({ preventScroll: true })),
    [found === undefined],
  );
  if (found === undefined) return <Waiting error={error} />;

  const offered = (found: Found) =>
    offersFor(sheet, found, search).filter(({ id }) => !mustChange || id !== sheet.student?.id);
  const offers = offered(found);
  // Somebody who accepts doubts at speed presses a bare Enter, which must never choose among several students.
  const active = moved ?? (search !== '' || (sheet.likely.length === 1 && !mustChange) ? 0 : -1);
  const type = (text: string) => {
    setTyped(text);
    setMoved(undefined);
  };
  const pick = (student?: Student) => {
    if (!student) return;
    const { id, name } = student;
    decide({ kind: 'student', sheet: sheet.id, value: id }, `${sheet.name} belongs to ${name || id}`, sheet);
    type('');
    onPicked?.();
  };
  const move = (step: number) => {
    const place = Math.min(offers.length - 1, Math.max(0, active + step));
    setMoved(place);
    document.getElementById(`${list}-${place}`)?.scrollIntoView({ block: 'nearest' });
  };
  /** A quick typist presses Enter before the search has been answered. */
  const pickWhenFound = () =>
    ask<Found>(pathOf(search)).then(
      (found) => pick(offered(found)[active]),
      (error) => fail(messageOf(error)),
    );
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) move(step);
    else if (event.key !== 'Enter' || event.repeat) return;
    else if (isCurrent) pick(offers[active]);
    else void pickWhenFound();
    event.preventDefault();
  };
  const more = (found?.total ?? 0) - (found?.rows.length ?? 0);
  return (
    <div class="picker">
      <label class="typed">
        {found ? 'Choose the student, or search by name or ID' : 'Student ID'}
        <input
          ref={input}
          role="combobox"
          aria-controls={list}
          aria-expanded={offers.length > 0}
          aria-activedescendant={offers[active] && `${list}-${active}`}
          autocomplete="off"
          spellcheck={false}
          maxLength={200}
          value={typed}
          onInput={(event) => type(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </label>
      <ul id={list} role="listbox" aria-label="Students" hidden={offers.length === 0}>
        {offers.map((offer, place) => (
          <li
            id={`${list}-${place}`}
            role="option"
            aria-selected={place === active}
            onClick={() => pick(offer)}
          >
            <strong>{offer.name}</strong> {offer.id} <em>{offer.note}</em>
            {place === active && <kbd>Enter</kbd>}
          </li>
        ))}
      </ul>
      {more > 0 && <p class="muted">Type to find the other {more.toLocaleString('en')}.</p>}
      {found && isCurrent && offers.length === 0 && (
        <p class="muted">
          {search === '' ? 'Everybody on the roster has a sheet.' : 'Nobody on the roster matches.'} If the
          student is new, <a href="#roster">add them to the roster</a>.
        </p>
      )}
    </div>
  );
}
