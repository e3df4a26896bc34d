/** The exams in the folder, and the way to a new one. */
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../../../exam/phrases.js';
import type { ExamCard, HomeView } from '../../protocol.js';
import { Notices, Waiting } from '../parts/notices.js';
import { ask, messageOf, outdate, redraw, useResource } from '../state/resources.js';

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
    <form class="card new-exam" onSubmit={create}>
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

function ExamRow({ exam }: { exam: ExamCard }) {
  return (
    <li class="card">
      <h3>{exam.problem ? exam.title : <a href={`exams/${exam.id}/`}>{exam.title}</a>}</h3>
      <small>
        {exam.folder} · {counted(exam.files, 'scan')} · {dateOf(exam.changed)}
      </small>
      <Notices messages={exam.problem ? [exam.problem] : []} />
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
      <h1>Your exams</h1>
      <NewExam />
      {!data && <Waiting error={error} />}
      {data && (
        <ul class="column">
          {data.exams.map((exam) => (
            <ExamRow key={exam.id} exam={exam} />
          ))}
        </ul>
      )}
    </main>
  );
}
