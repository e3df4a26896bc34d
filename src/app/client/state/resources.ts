/** What the page knows of the server. A view is shown from memory at once, and asked for again when outdated. */
import { useEffect, useRef } from 'preact/hooks';

/** Enough for the sheets around the one in hand. */
const MOST_HELD = 60;

export interface Resource<T> {
  data?: T;
  error?: string;
  /** The `clock` when it was asked for. */
  asOf: number;
}

const held = new Map<string, Resource<unknown>>();
const asked = new Map<string, number>();
/** Ticks whenever the exam is known to have changed. */
let clock = 1;

export let redraw = () => {};

export function onRedraw(draw: () => void): void {
  redraw = draw;
}

export function outdate(): number {
  return ++clock;
}

export const messageOf = (error: unknown) => (error as Error).message;

let remedyForSilence = 'Start it again, and use the page that it opens.';

/** Sets what a person is told to do when the server does not answer. */
export function adviseOnSilence(remedy: string): void {
  remedyForSilence = remedy;
}

/** Addresses are relative, so each carries the token in the page's own. Throws the server's message. */
export async function request(path: string, options?: RequestInit): Promise<Response> {
  const response = await fetch(path, options).catch(() => {
    throw new Error(`omr-grade does not answer. ${remedyForSilence}`);
  });
  if (response.ok) return response;
  const isJson = response.headers.get('content-type')?.includes('json');
  throw new Error(isJson ? ((await response.json()) as { error: string }).error : await response.text());
}

export async function ask<T>(path: string, body?: object): Promise<T> {
  const post = {
    method: 'POST',
    body: JSON.stringify(body),
    headers: { 'Content-Type': 'application/json' },
  };
  return (await request(`api/${path}`, body && post)).json() as Promise<T>;
}

export async function load(path: string): Promise<void> {
  const asOf = clock;
  asked.set(path, asOf);
  const resource = await ask(path).then(
    (data): Resource<unknown> => ({ data, asOf }),
    (error) => ({ error: messageOf(error), asOf }),
  );
  if ((held.get(path)?.asOf ?? 0) > asOf) return;
  held.delete(path);
  held.set(path, resource);
  for (const oldest of [...held.keys()].slice(0, -MOST_HELD)) {
    held.delete(oldest);
    asked.delete(oldest);
  }
  redraw();
}

export function useResource<T>(path: string): Resource<T> {
  useEffect(() => {
    if (asked.get(path) !== clock) void load(path);
  });
  return (held.get(path) ?? { asOf: 0 }) as Resource<T>;
}

/** For a slice or a search, whose path changes as it is used: the last answer stays in sight until the next is there. */
export function useLatest<T>(path: string): Resource<T> & { isCurrent: boolean } {
  const resource = useResource<T>(path);
  const last = useRef(resource);
  if (resource.asOf > 0) last.current = resource;
  return { ...last.current, isCurrent: last.current === resource };
}

export const withQuery = (path: string, query: Record<string, string | number>) =>
  `${path}?${new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]))}`;
