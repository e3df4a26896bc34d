/** The one list of what is left to do. It is where an exam opens. */
import { counted } from '../../../exam/phrases.js';
import type { Task, TodoView } from '../../protocol.js';
import { Waiting } from '../parts/notices.js';
import { decide, settledSince } from '../state/corrections.js';
import { unsavedForms } from '../state/drafts.js';
import { useResource } from '../state/resources.js';

const SIGNS: Record<Task['state'], [sign: string, meaning: string]> = {
  left: ['!', 'To do'],
  optional: ['+', 'Optional'],
  done: ['✓', 'Done'],
};

function TaskRow({ task: { state, title, detail, link, action }, isNext }: { task: Task; isNext: boolean }) {
  return (
    <li class={state === 'done' ? 'is-done' : state}>
      <span class="mark" role="img" aria-label={SIGNS[state][1]}>
        {SIGNS[state][0]}
      </span>
      <p>
        <strong>{title}</strong> {state === 'optional' && <span class="muted">(optional)</span>}
        <small>{detail}</small>
      </p>
      <a class={state === 'done' ? undefined : isNext ? 'button primary' : 'button'} href={`#${link}`}>
        {action}
      </a>
    </li>
  );
}

export function Tasks({ tasks }: { tasks: Task[] }) {
  const next = tasks.find(({ state }) => state === 'left');
  return (
    <ol class="tasks">
      {tasks.map((task) => (
        <TaskRow key={task.link} task={task} isNext={task === next} />
      ))}
    </ol>
  );
}

/** The list, in which a form that is not saved counts as left to do. It is never finished while a change is on its way. */
export function useTodo(): { todo?: TodoView; error?: string } {
  const resource = useResource<TodoView>('todo');
  const { data, error } = resource;
  if (!data || settledSince(resource).size > 0) return { error };
  const unsaved = unsavedForms().map((name): Task => {
    const link = name === 'the scoring' ? 'scoring' : 'key';
    return {
      state: 'left',
      title: `Save ${name}`,
      detail: 'Your changes to it do not count yet.',
      link: `${link}/${encodeURIComponent(name)}`,
      action: 'Go back to it',
    };
  });
  return {
    todo: { ...data, tasks: [...unsaved, ...data.tasks], finished: data.finished && unsaved.length === 0 },
  };
}

export function Finished({ absent }: TodoView) {
  return (
    <section class="card finished">
      <h2>Finished</h2>
      <p>Every sheet has its final score, and nothing is left to settle.</p>
      {absent && (
        <p>
          No sheet was handed in by {absent}. <a href="#roster/absent">See them</a>
        </p>
      )}
      <div class="actions">
        <a class="button primary" href="#files">
          Get the reports and the gradebook file
        </a>
        <a class="button" href="#class">
          See how the class did
        </a>
      </div>
    </section>
  );
}

function Accepted({ todo }: { todo: TodoView }) {
  const reopen = (finding: string, title: string) => () =>
    decide({ kind: 'settled', sheet: '', finding, value: null }, `“${title}” is open again`, todo);
  return (
    <details class="card">
      <summary>Findings that you left as they are</summary>
      <ul class="rows">
        {todo.accepted.map(({ id, title, owner, evidence }) => (
          <li key={id}>
            <p>
              <strong>{title}</strong> · {owner}
              <small>{evidence}</small>
            </p>
            <button onClick={reopen(id, title)}>Open again</button>
          </li>
        ))}
      </ul>
    </details>
  );
}

export const leftIn = ({ tasks }: TodoView) =>
  `${counted(tasks.filter(({ state }) => state === 'left').length, 'thing')} left to do`;

export function Todo() {
  const { todo, error } = useTodo();
  if (!todo) return <Waiting error={error} />;
  return (
    <div class="column">
      {todo.finished && <Finished {...todo} />}
      <section class="card">
        <h2>{todo.finished ? 'This exam' : leftIn(todo)}</h2>
        <Tasks tasks={todo.tasks} />
        <small>
          Take the steps in any order. You can also set <a href="#scoring">points, topics and grades</a>.
          Nothing leaves this computer.
        </small>
      </section>
      {todo.accepted.length > 0 && <Accepted todo={todo} />}
    </div>
  );
}
