/** A sheet as the open form reads it. */
import { counted } from '../../../exam/phrases.js';
import { unionOf } from '../../../vision/geometry.js';
import type { Trial as Outcome, TrialItem } from '../../forms/protocol.js';
import { FileButton } from './inputs.js';
import { Messages } from './messages.js';
import { OtherPage } from './other-page.js';
import { BoxOutline, Picture, Zoom } from './picture.js';
import { type PageOfFile, update, work } from './state/editor.js';
import { tryOn, tryOnFile } from './state/finishing.js';
import { pictureAt, sourceOf } from './state/starting.js';

function ItemDrawing({ boxes, doubt }: TrialItem) {
  return (
    <g class="read">
      {doubt && boxes.length > 0 && <rect class="doubted" {...unionOf(boxes.map(({ rect }) => rect))} />}
      {boxes.map(({ marked, ...box }) => (
        <BoxOutline {...box} kind={marked ? 'marked' : undefined} />
      ))}
    </g>
  );
}

function Readings({ items }: { items: TrialItem[] }) {
  const doubted = items.filter(({ doubt }) => doubt);
  return (
    <>
      <p>
        Boxes that were read as marked are green. Compare them with the student's marks.{' '}
        {doubted.length === 0
          ? 'Nothing is in doubt.'
          : `${counted(doubted.length, 'doubt')} would go to the queue.`}
      </p>
      {doubted.map(({ title, doubt }) => (
        <p class="notice">
          {title}: {doubt}
        </p>
      ))}
      <ul class="readings" aria-label="What was read">
        {items.map(({ title, value }) => (
          <li class={/^\d+$/.test(title) ? undefined : 'wide'}>
            <span class="muted">{title}</span> <b>{value.trim() || '–'}</b>
          </li>
        ))}
      </ul>
    </>
  );
}

export function Trial({ sheet, trial }: { sheet: PageOfFile; trial: Outcome }) {
  const alt = `${sheet.file.name}, as it was read`;
  return (
    <div class="form-work">
      <div class="form-stage">
        <div class="actions">
          <button onClick={() => update({ stage: { name: 'mending' } })}>Back to the form</button>
          <FileButton label="Try another sheet…" onFile={tryOnFile} />
          {'items' in trial && <Zoom />}
        </div>
        <Messages />
        {'items' in trial ? (
          <Picture
            src={pictureAt(trial.background)}
            alt={alt}
            size={trial.background.page}
            drawing={trial.items.map(ItemDrawing)}
          />
        ) : (
          <img class="refused-sheet" src={pictureAt({ source: sourceOf(sheet) })} alt={sheet.file.name} />
        )}
      </div>
      <section class="card form-side">
        <h3>{sheet.file.name}</h3>
        <OtherPage of={sheet} label="Page" onChange={tryOn} />
        {'items' in trial ? (
          <Readings items={trial.items} />
        ) : (
          <p class="notice">
            This sheet is refused. {trial.refusal} If it is a sheet of “{work().settings.name}”, go back and
            check that each block lies on its boxes and has the right numbers.
          </p>
        )}
      </section>
    </div>
  );
}
