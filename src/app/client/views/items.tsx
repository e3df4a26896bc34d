/** A key's questions with their statistics. */
import type { ItemStatistics } from '../../../exam/results.js';
import { fixed, keyedLabels, keyText, NO_VALUE } from '../../../pdf/report/wording.js';
import { Notices } from '../parts/notices.js';
import { type EditorProps, KeyEditor } from './key-editor.js';

const COLUMNS = 6;

function Counts({ item }: { item: ItemStatistics }) {
  const { options, blanks } = item;
  const right = keyedLabels(item);
  if (item.key.kind === 'written') return null;
  return (
    <div class="counts">
      {options.map(({ label, count }) => (
        <span class={right.includes(label) ? 'right' : undefined}>
          <small>{label}</small> {count}
        </span>
      ))}
      <span>
        <small>blank</small> {blanks}
      </span>
    </div>
  );
}

interface ItemsProps extends Omit<EditorProps, 'item'> {
  /** The group and question whose editor is open. There is one on the page, so that a letter key has one meaning. */
  open?: string;
  isPooled: boolean;
  onOpen(subject?: string): void;
}

function ItemRows({ open, onOpen, ...editor }: ItemsProps & EditorProps) {
  const { key, difficulty, pointBiserial, warning } = editor.item;
  const subject = `${editor.group.id}/${key.number}`;
  const isOpen = open === subject;
  const notices = [warning, key.doubt].filter((text) => text !== null);
  return (
    <tbody>
      <tr>
        <th scope="row">{key.number}</th>
        <td data-label="Key">{keyText(key)}</td>
        <td class="number" data-label="Right">
          {difficulty === null ? NO_VALUE : `${fixed(100 * difficulty, 0)}%`}
        </td>
        <td class="number" data-label="Correlation">
          {fixed(pointBiserial, 2)}
        </td>
        <td class="given">
          <Counts item={editor.item} />
        </td>
        <td class="number">
          <button
            class="quiet"
            aria-label={`Change the key to question ${key.number}`}
            aria-expanded={isOpen}
            onClick={() => onOpen(isOpen ? undefined : subject)}
          >
            {isOpen ? 'Close' : 'Change'}
          </button>
        </td>
      </tr>
      {(isOpen || notices.length > 0 || key.item?.text) && (
        <tr class="more">
          <td colSpan={COLUMNS}>
            {key.item?.text && <small>{key.item.text}</small>}
            <Notices messages={notices} />
            {isOpen && <KeyEditor {...editor} />}
          </td>
        </tr>
      )}
    </tbody>
  );
}

export function Items(props: ItemsProps) {
  const { label, items } = props.group;
  return (
    <section class="card">
      <h2>{label ? `Questions of ${label}` : 'Questions'}</h2>
      {props.isPooled && (
        <p class="muted">
          The numbers and letters are those of the question bank. A change reaches every version.
        </p>
      )}
      <table class="items">
        <thead>
          <tr>
            <th>No.</th>
            <th>Key</th>
            <th class="number" title="The mean share of the points that was earned">
              Right
            </th>
            <th
              class="number"
              title="Point-biserial: how well the question agrees with the rest of the score"
            >
              Correlation
            </th>
            <th colSpan={2}>Answers given (key framed)</th>
          </tr>
        </thead>
        {items.map((item) => (
          <ItemRows key={item.key.number} item={item} {...props} />
        ))}
      </table>
    </section>
  );
}
