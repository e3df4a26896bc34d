/** The exams in the folder, and the way to a new one. */
import { useEffect, useState } from 'preact/hooks';
import type { ExamCard, HomeView, TodoView } from '../../protocol.js';
import { Notices, Waiting } from '../parts/notices.js';
import { ask, messageOf, outdate, redraw, useResource } from '../state/resources.js';
import { leftIn } from './todo.js';

/** To tell what is left to do, an exam has to be scored. That is done for the latest few, unless they are large. */
const LOOKED_INTO = { exams: 12, files: 2000 };

const dateOf = (time: number) => new Date(time).toLocaleDateString(undefined, { dateStyle: 'medium' });

function NewExam() {
  const [title, setTitle] = useState('');
  const [failure, setFailure] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  const unnamed = `Exam of ${dateOf(Date.now())}`;
  const create = async (event: Event) => {
    event.preventDefault();
    setBusy(true);
    try {
      const { id } = await ask<{ id: string }>('exams', { title: title.trim() || unnamed });
      location.assign(`exams/${id}/`);
    } catch (error) {
      setFailure(messageOf(error));
    }
    setBusy(false);
  };
  return (
    <form class="card inline-form" onSubmit={create}>
      <label class="typed">
        The name of a new exam
        <input
          value={title}
          placeholder={unnamed}
          maxLength={200}
          onInput={(event) => setTitle(event.currentTarget.value)}
        />
      </label>
      <button class="primary" disabled={isBusy}>
        Make the exam
      </button>
      <Notices messages={failure ? [failure] : []} />
    </form>
  );
}

function Standing({ id }: { id: string }) {
  const { data } = useResource<TodoView>(`../exams/${id}/api/todo`);
  if (!data) return null;
  return data.finished ? <span class="held">✓ Finished</span> : <span class="flag">{leftIn(data)}</span>;
}

function ExamRow({ exam, isRecent }: { exam: ExamCard; isRecent: boolean }) {
  const { id, title, folder, changed, files, problem } = exam;
  return (
    <li class="card">
      <div class="heading">
        <h2>
          {problem ? title : <a href={`exams/${id}/`}>{title}</a>}
          <small>
            {dateOf(changed)} · in the folder {folder}
          </small>
        </h2>
        {!problem && isRecent && files <= LOOKED_INTO.files && <Standing id={id} />}
      </div>
      <Notices messages={problem ? [problem] : []} />
    </li>
  );
}

export function Home() {
  const { data, error } = useResource<HomeView>('exams');
  useEffect(() => {
    const refresh = () => (outdate(), redraw());
    addEventListener('focus', refresh);
    return () => removeEventListener('focus', refresh);
  }, []);
  return (
    <main class="home column">
      <h1>
        Your exams
        <small>
          Print answer sheets, scan or photograph them, and get the scores. Nothing leaves this computer.
        </small>
      </h1>
      <NewExam />
      {!data && <Waiting error={error} />}
      <ul class="column">
        {data?.exams.map((exam, place) => (
          <ExamRow key={exam.id} exam={exam} isRecent={place < LOOKED_INTO.exams} />
        ))}
      </ul>
      {data && (
        <small>
          Each exam is a folder in <code>{data.folder}</code>, which you can copy, back up or delete.
        </small>
      )}
    </main>
  );
}
