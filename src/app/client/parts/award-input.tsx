/** The points and the comment for one written answer. Giving the points stores both. */
import { useState } from 'preact/hooks';
import { range } from '../../../base/numbers.js';
import type { Award } from '../../../exam/change.js';
import { parsePoints } from '../../../key/notation.js';
import { points as pointsText } from '../../../pdf/report/wording.js';
import type { AwardView } from '../../protocol.js';
import { messageOf } from '../state/resources.js';
import { useShortcuts } from '../state/shortcuts.js';
import { Notices } from './notices.js';

/** More buttons than this are slower than typing the number. */
const MOST_BUTTONS = 20;
/** With two digits, a key could be the start of another number, which is then typed. */
const MOST_BY_KEY = 9;

const letterOf = (place: number) => String.fromCharCode(97 + place);

interface Props {
  award: AwardView;
  /** Those that other answers to the question were given. */
  comments?: string[];
  onGive(award: Award & { points: number }): void;
}

export function AwardInput({ award: { most, points, comment: saved }, comments = [], onGive }: Props) {
  const [comment, setComment] = useState(saved);
  const [other, setOther] = useState('');
  const [problem, setProblem] = useState<string>();
  const give = (points: number) => onGive({ points, comment: comment.trim() || undefined });
  const reuse = (text: string) => () => setComment(comment === text ? '' : text);
  const giveOther = (event: Event) => {
    event.preventDefault();
    try {
      const value = parsePoints(other);
      if (value >= 0 && value <= most) give(value);
      else setProblem(`Give from 0 to ${pointsText(most)} points.`);
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  const step = Math.ceil(most / MOST_BUTTONS) || 1;
  const values = [...new Set([...range(Math.floor(most / step) + 1).map((place) => place * step), most])];
  const focusOther = (digit: number) => () => {
    setOther(String(digit));
    document.querySelector<HTMLElement>('.other-points input')?.focus();
  };
  useShortcuts({
    ...Object.fromEntries(
      range(10).map((digit) => [
        digit,
        most > MOST_BY_KEY ? focusOther(digit) : digit <= most ? () => give(digit) : undefined,
      ]),
    ),
    ...Object.fromEntries(comments.map((text, place) => [letterOf(place), reuse(text)])),
    '/': () => document.querySelector<HTMLElement>('.award .comment input')?.focus(),
  });
  return (
    <div class="award">
      <label class="typed comment">
        <span>
          A comment for the student, if any <kbd>/</kbd>
        </span>
        <input
          value={comment}
          maxLength={2000}
          autocomplete="off"
          onInput={(event) => setComment(event.currentTarget.value)}
          onKeyDown={({ key, currentTarget }) =>
            (key === 'Enter' || key === 'Escape') && currentTarget.blur()
          }
        />
      </label>
      {comments.length > 0 && (
        <div class="actions comments" role="group" aria-label="Comments to use again">
          {comments.map((text, place) => (
            <button aria-pressed={comment === text} onClick={reuse(text)}>
              <kbd>{letterOf(place)}</kbd> {text}
            </button>
          ))}
        </div>
      )}
      <div class="actions points" role="group" aria-label={`Points out of ${pointsText(most)}`}>
        {values.map((value) => (
          <button
            class={value === points ? 'primary' : undefined}
            aria-label={`Give ${pointsText(value)}`}
            onClick={() => give(value)}
          >
            {pointsText(value)}
          </button>
        ))}
        <form class="actions other-points" onSubmit={giveOther}>
          <input
            aria-label="Other points"
            placeholder={points === null || values.includes(points) ? 'Other' : pointsText(points)}
            inputMode="decimal"
            value={other}
            onInput={(event) => setOther(event.currentTarget.value)}
          />
          {other !== '' && <button>Give</button>}
        </form>
      </div>
      <Notices messages={problem ? [problem] : []} />
      {comment.trim() !== saved && (
        <p class="actions">
          <span class="flag">The comment is saved with the points</span>
          {points !== null && <button onClick={() => give(points)}>Save it with {pointsText(points)}</button>}
        </p>
      )}
    </div>
  );
}
