/** Written answers are scored one question at a time for the whole class, with the names hidden. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Award } from '../../../exam/change.js';
import { points as pointsText } from '../../../pdf/report/wording.js';
import { subjectOfChange, type WrittenAnswer, type WrittenItem, type WrittenView } from '../../protocol.js';
import { AwardInput } from '../parts/award-input.js';
import { BackAndSkip } from '../parts/back-and-skip.js';
import { NothingYet, Progress, Waiting } from '../parts/notices.js';
import { pictureOf, Scan } from '../parts/scan.js';
import { decide, undone, unseenBy } from '../state/corrections.js';
import { useLatest, useResource, withQuery } from '../state/resources.js';
import { useShortcuts } from '../state/shortcuts.js';
import type { ViewProps } from './view.js';

/** A slice is three of these long, and the answer in hand lies in the middle one. */
const STRETCH = 25;
const FETCHED_AHEAD = 3;

const targetOf = ({ sheet, question }: WrittenAnswer) => ({ kind: 'points', sheet, question }) as const;
const subjectOf = (answer: WrittenAnswer) => subjectOfChange({ ...targetOf(answer), value: null });
const isWaiting = ({ award }: WrittenAnswer) => award.points === null;
const srcOf = ({ picture, question }: WrittenAnswer) => picture && pictureOf(picture.page, `q${question}`);

/** The slice around `place`, with what this tab has just given. */
function useAnswers(item: number, place = 0): { view?: WrittenView; error?: string; isSettled: boolean } {
  const from = Math.max(0, Math.floor(place / STRETCH) - 1) * STRETCH;
  const resource = useLatest<WrittenView>(withQuery(`written/${item}`, { from, count: 3 * STRETCH }));
  const { data, error } = resource;
  const given = new Map(
    unseenBy(resource).flatMap((change) =>
      change.kind === 'points' ? [[subjectOfChange(change), change.value]] : [],
    ),
  );
  if (!data) return { error, isSettled: false };
  const fresh = data.rows.flatMap((answer) => given.get(subjectOf(answer))?.comment ?? []);
  const rows = data.rows.map((answer) => {
    const { points, comment = '' } = given.get(subjectOf(answer)) ?? {};
    return points === undefined ? answer : { ...answer, award: { ...answer.award, points, comment } };
  });
  const waiting = data.waiting - data.rows.filter(isWaiting).length + rows.filter(isWaiting).length;
  return {
    view: { ...data, rows, waiting, comments: [...new Set([...data.comments, ...fresh])] },
    isSettled: given.size === 0,
  };
}

function AllScored({ item, next, onLookAgain }: { item: number; next?: WrittenItem; onLookAgain(): void }) {
  const link = next ? `#written/${next.number}` : '#todo';
  useShortcuts({ enter: () => location.assign(link) });
  return (
    <section class="card done">
      <h2>Every answer to question {item} has its points</h2>
      <a class="button primary" href={link}>
        {next ? `Go on with question ${next.number}` : 'See what is left to do'} <kbd>Enter</kbd>
      </a>
      <button class="quiet" onClick={onLookAgain}>
        Look through them again
      </button>
    </section>
  );
}

function Scoring({ item, next }: { item: number; next?: WrittenItem }) {
  /** With no place, the first answer that waits is sought. */
  const [chosen, choose] = useState<number>();
  const { view, error, isSettled } = useAnswers(item, chosen);
  const card = useRef<HTMLElement>(null);
  const step = (by: number) => () =>
    view && chosen !== undefined && choose((chosen + by + view.total) % view.total);
  useShortcuts({ arrowleft: step(-1), arrowright: step(1) });
  const answer = view && chosen !== undefined ? view.rows[chosen - view.first] : undefined;
  useLayoutEffect(() => {
    card.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [answer?.sheet]);
  useLayoutEffect(() => {
    if (!view) return;
    const back = view.rows.findIndex((one) => subjectOf(one) === undone.subject);
    undone.subject = undefined;
    if (back >= 0) choose(view.first + back);
    else if (chosen === undefined && isSettled && view.firstWaiting >= 0) choose(view.firstWaiting);
    else if (chosen !== undefined && chosen >= view.total) choose(undefined);
  });
  if (view?.waiting === 0 && chosen === undefined)
    return <AllScored item={item} next={next} onLookAgain={() => choose(0)} />;
  if (!view || !answer || chosen === undefined) return <Waiting error={error} />;

  const following = view.rows.slice(chosen - view.first + 1);
  const give = (value: Award & { points: number }) => {
    decide(
      { ...targetOf(answer), value },
      `question ${item}, answer ${chosen + 1} earns ${pointsText(value.points)}`,
      view,
    );
    // Whoever looks through answers that are all scored goes on in order.
    const ahead = view.waiting === 0 ? (following.length > 0 ? 0 : -1) : following.findIndex(isWaiting);
    choose(ahead < 0 ? undefined : chosen + 1 + ahead);
  };
  const src = srcOf(answer);
  return (
    <section
      class="card written"
      key={answer.sheet}
      ref={card}
      tabIndex={-1}
      aria-label={`Answer ${chosen + 1}`}
    >
      <div class="heading">
        <h2>
          Question {item}{' '}
          <span class="muted">
            · answer {chosen + 1} of {view.total}
          </span>
          {view.text && <small>{view.text}</small>}
        </h2>
        <Progress verb="Scored" done={view.total - view.waiting} total={view.total} />
      </div>
      <div class="with-side">
        {src && answer.picture ? (
          <Scan src={src} alt="The written answer" rect={answer.picture.view} />
        ) : (
          <p class="notice">
            This answer cannot be shown by itself. Score it from the paper or the{' '}
            <a href={`#sheets/${answer.sheet}/q${answer.question}`}>sheet of {answer.owner}</a>.
          </p>
        )}
        <div class="column controls">
          <AwardInput
            key={answer.award.comment}
            award={answer.award}
            comments={view.comments}
            onGive={give}
          />
          <div class="actions">
            <BackAndSkip onBack={step(-1)} onSkip={step(1)} />
            <small>
              Press a number to give the points and go on. The names are hidden, and the order is not the
              stack's.
            </small>
          </div>
        </div>
      </div>
      {following
        .slice(0, FETCHED_AHEAD)
        .map((one) => one.picture && <img hidden alt="" key={one.sheet} src={srcOf(one)} />)}
    </section>
  );
}

export function Written({ path }: ViewProps) {
  const { data: items, error } = useResource<WrittenItem[]>('written');
  const item = items?.find(({ number }) => String(number) === path[0]);
  const start = items?.find(({ waiting }) => waiting > 0) ?? items?.[0];
  useLayoutEffect(() => void (start && !item && location.replace(`#written/${start.number}`)));
  if (items?.length === 0) return <NothingYet what="No sheet has a written answer." />;
  if (!items || !item) return <Waiting error={error} />;
  return (
    <div class="column wide">
      <nav class="sections" aria-label="Questions">
        {items.map(({ number, waiting }) => (
          <a href={`#written/${number}`} aria-current={number === item.number ? 'page' : undefined}>
            Question {number} {waiting === 0 && '✓'}
          </a>
        ))}
      </nav>
      <Scoring
        key={item.number}
        item={item.number}
        next={items.find((other) => other !== item && other.waiting > 0)}
      />
    </div>
  );
}
