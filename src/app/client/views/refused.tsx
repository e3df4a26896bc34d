/** What a person can do for a page that was refused: choose its form, place its corners, or type its answers. */
import { useRef, useState } from 'preact/hooks';
import type { PageHelp } from '../../../exam/change.js';
import { cornersOf } from '../../../vision/geometry.js';
import type { RefusedRow, RefusedView } from '../../protocol.js';
import { Corners } from '../parts/corners.js';
import { SelectField } from '../parts/fields.js';
import { Notices, Progress, Waiting } from '../parts/notices.js';
import { correct } from '../state/corrections.js';
import { useResource } from '../state/resources.js';
import { takeOut } from '../state/values.js';
import type { ViewProps } from './view.js';

const WHOLE_PICTURE = cornersOf({ x: 0, y: 0, width: 1, height: 1 });

const pictureOfRefused = (id: string) => `pictures/refused/${id}`;

export function RefusedPicture({ id, name }: { id: string; name: string }) {
  return (
    <a class="thumbnail" href={`#refused/${id}`}>
      <img src={pictureOfRefused(id)} alt={`Enlarge ${name}`} loading="lazy" />
    </a>
  );
}

export function RefusedWays({ page, hasKeys }: { page: RefusedRow; hasKeys?: boolean }) {
  return (
    <>
      {page.pictured && (
        <a class="button primary" href={`#refused/${page.id}`}>
          {hasKeys && <kbd>1</kbd>} Help to read it
        </a>
      )}
      <button onClick={() => takeOut(page)}>{hasKeys && <kbd>2</kbd>} Take out</button>
    </>
  );
}

function Help({ page, size }: { page: RefusedView; size: NonNullable<RefusedView['size']> }) {
  const { id, name, forms } = page;
  const [form, setForm] = useState(forms[0].name);
  const [corners, setCorners] = useState(WHOLE_PICTURE);
  const [isReading, setReading] = useState(false);
  const [failure, onFailure] = useState<string>();
  const read = (help: Omit<PageHelp, 'form'>) => async () => {
    setReading(true);
    onFailure(undefined);
    const description = help.typed
      ? `the answers of ${name} are to be typed`
      : `${name} is read with your help`;
    if (
      await correct({ kind: 'page', sheet: id, value: { form, ...help } }, description, {
        ...page,
        onFailure,
      })
    )
      location.assign(`#sheets/${id}`);
    setReading(false);
  };
  const inPixels = corners.map(({ x, y }) => ({ x: x * size.width, y: y * size.height }));
  const remove = () => {
    takeOut(page);
    location.assign('#queue');
  };
  return (
    <div class="sheet help">
      <Corners
        src={pictureOfRefused(id)}
        ratio={size.width / size.height}
        corners={corners}
        onChange={setCorners}
      />
      <section class="card">
        <h2>{name}</h2>
        <div aria-live="polite">
          <Notices messages={[failure ?? page.reason]} />
        </div>
        <SelectField
          label="Its form"
          value={form}
          onChange={setForm}
          options={Object.fromEntries(forms.map(({ name, label }) => [name, label]))}
        />
        <small>
          If its form is not listed, <a href="#form">set that form up</a>.
        </small>
        <p>
          Drag the four handles to the corners of the paper, with 1 at the top left of the form. The arrow
          keys move them too.
        </p>
        {isReading ? (
          <Progress verb="Reading" done={0} total={0} />
        ) : (
          <div class="actions">
            <button class="primary" onClick={read({ corners: inPixels })}>
              Read it with these corners
            </button>
            <button onClick={read({})}>Read it as this form, without corners</button>
            <button onClick={read({ typed: true })}>Type its answers</button>
            <button onClick={remove}>Take out</button>
          </div>
        )}
      </section>
    </div>
  );
}

export function Refused({ path: [id] }: ViewProps) {
  const { data, error } = useResource<RefusedView>(`refused/${id}`);
  // Once it is read it is refused no more, and that is no error for the moment until its sheet opens.
  const last = useRef(data);
  const page = (last.current = data ?? (last.current?.id === id ? last.current : undefined));
  if (!page) return <Waiting error={error} />;
  return page.size ? (
    <Help key={id} page={page} size={page.size} />
  ) : (
    <Notices messages={[`${page.name}: ${page.reason}`]} />
  );
}
