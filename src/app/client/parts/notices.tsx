import { sentence } from '../../../exam/phrases.js';
import type { Job } from '../../protocol.js';

/** Stands for a resource that has not arrived. */
export function Waiting({ error }: { error?: string }) {
  return <p class={error ? 'notice' : 'waiting'}>{error ?? 'Loading…'}</p>;
}

export function NothingYet({ what }: { what: string }) {
  return (
    <section class="card done">
      <h2>{what}</h2>
      <a class="button" href="#todo">
        See what is left to do
      </a>
    </section>
  );
}

/** The reader gives its reasons as clauses. A whole message may start with a file's name, and stays as it is. */
const asShown = (text: string) => (text.endsWith('.') ? text : sentence(text));

export function Notices({ messages }: { messages: string[] }) {
  return (
    <>
      {messages.map((message) => (
        <p class="notice">{asShown(message)}</p>
      ))}
    </>
  );
}

/** They say how something was taken, and ask for nothing. */
export function Notes({ notes }: { notes: string[] }) {
  return (
    <>
      {notes.map((note) => (
        <p class="note">{note}</p>
      ))}
    </>
  );
}

export function Progress({ verb, done, total }: { verb: string } & Pick<Job, 'done' | 'total'>) {
  return (
    <label class="progress">
      {total > 0 ? <progress max={total} value={done} /> : <progress key="unknown" />}
      {total > 0 ? `${verb} ${done} of ${total}` : `${verb}…`}
    </label>
  );
}
