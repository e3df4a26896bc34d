/** Straightening a picture by the four corners of its sheet. */
import { useState } from 'preact/hooks';
import { clamp } from '../../../base/numbers.js';
import { cornersOf, type Point } from '../../../vision/geometry.js';
import type { CornerGuess } from '../../forms/protocol.js';
import { Messages } from './messages.js';
import { OtherPage } from './other-page.js';
import { ARROWS, drag, keyStep, over, Picture, Zoom } from './picture.js';
import { editor, type PageOfFile, update } from './state/editor.js';
import { learnPage, pictureAt, sourceOf, takeCorners } from './state/starting.js';

const CORNERS = ['Top left', 'Top right', 'Bottom right', 'Bottom left'];

export function Corners({
  form,
  guess,
  refusal,
}: {
  form: PageOfFile;
  guess: CornerGuess;
  refusal?: string;
}) {
  const [corners, setCorners] = useState(guess.corners);
  const put = (index: number, { x, y }: Point) =>
    setCorners((all) => all.with(index, { x: clamp(x, 0, guess.width), y: clamp(y, 0, guess.height) }));
  const onKey = (event: KeyboardEvent, index: number) => {
    const [arrow, step, { x, y }] = [ARROWS[event.key], keyStep(event, guess), corners[index]];
    if (!arrow) return;
    event.preventDefault();
    put(index, { x: x + step * arrow[0], y: y + step * arrow[1] });
  };
  const [first, second] = corners;
  const drawing = (
    <g class="sheet-outline">
      <polygon points={corners.map(({ x, y }) => `${x},${y}`).join(' ')} />
      <line x1={first.x} y1={first.y} x2={second.x} y2={second.y} />
    </g>
  );
  return (
    <div class="form-work">
      <div class="form-stage">
        <div class="actions">
          <button onClick={() => setCorners([...corners.slice(1), first])}>Turn</button>
          <button onClick={() => setCorners(cornersOf({ ...guess, x: 0, y: 0 }))}>
            Take the whole picture
          </button>
          <Zoom />
        </div>
        <Picture
          src={pictureAt({ source: sourceOf(form) })}
          alt="The picture"
          size={guess}
          drawing={drawing}
          whole
        >
          {corners.map((corner, index) => (
            <button
              class="corner"
              style={over(corner, guess)}
              aria-label={`${CORNERS[index]} corner. The arrow keys move it.`}
              onKeyDown={(event) => onKey(event, index)}
              onPointerDown={(event) =>
                drag(event, guess, {
                  move: (from, to) =>
                    put(index, { x: corner.x + to.x - from.x, y: corner.y + to.y - from.y }),
                })
              }
            />
          ))}
          <span
            class="top-mark"
            style={over({ x: (first.x + second.x) / 2, y: (first.y + second.y) / 2 }, guess)}
          >
            Top
          </span>
        </Picture>
      </div>
      <section class="card form-side">
        <h3>Place the corners</h3>
        {refusal && <p class="notice">The form could not be learned from this picture. {refusal}</p>}
        <p>
          Drag the four rings to the corners of the sheet, or of a printed frame around all of its boxes.
          Press Turn until “Top” is at the top of the form.
        </p>
        <div class="actions">
          <button class="primary" onClick={() => void takeCorners(form, corners, 'draw')}>
            Draw the blocks myself
          </button>
          <button onClick={() => void takeCorners(form, corners, 'learn')}>Learn from this</button>
          <button onClick={() => update({ stage: { name: editor.history ? 'mending' : 'start' } })}>
            Cancel
          </button>
        </div>
        <OtherPage of={form} label="Learn from page" onChange={learnPage} />
        <Messages />
      </section>
    </div>
  );
}
