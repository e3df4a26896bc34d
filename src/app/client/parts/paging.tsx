/** A long list is searched on the server, and shown a page at a time. */
import { useState } from 'preact/hooks';
import { type Resource, useLatest, withQuery } from '../state/resources.js';

const ROWS_ON_A_PAGE = 100;

export interface List<T> extends Resource<T> {
  search: string;
  find(search: string): void;
  turnTo(from: number): void;
}

export function useList<T>(path: string, query: Record<string, string> = {}): List<T> {
  const [{ search, from }, setPlace] = useState({ search: '', from: 0 });
  return {
    ...useLatest<T>(withQuery(path, { ...query, search, from, count: ROWS_ON_A_PAGE })),
    search,
    find: (search) => setPlace({ search, from: 0 }),
    turnTo: (from) => setPlace({ search, from }),
  };
}

export function SearchField({
  list,
  label,
  placeholder,
}: {
  list: List<unknown>;
  label: string;
  placeholder: string;
}) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={placeholder}
      maxLength={200}
      value={list.search}
      onInput={(event) => list.find(event.currentTarget.value)}
    />
  );
}

export function Pager({ list, first, total }: { list: List<unknown>; first: number; total: number }) {
  if (total <= ROWS_ON_A_PAGE) return null;
  const last = Math.min(first + ROWS_ON_A_PAGE, total);
  return (
    <div class="heading">
      <button disabled={first === 0} onClick={() => list.turnTo(Math.max(0, first - ROWS_ON_A_PAGE))}>
        Previous
      </button>
      <span class="muted">
        {(first + 1).toLocaleString('en')} to {last.toLocaleString('en')} of {total.toLocaleString('en')}
      </span>
      <button disabled={last === total} onClick={() => list.turnTo(last)}>
        Next
      </button>
    </div>
  );
}
