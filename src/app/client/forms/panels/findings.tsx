/** What stands between the open form and its use: faults, which must be mended, and what is only worth a look. */
import { spanned } from '../../../../exam/phrases.js';
import { skippedNumbers } from '../../../forms/edit/numbering.js';
import { focusPart } from '../canvas.js';
import { commit, editor, work } from '../state/editor.js';

export function Findings() {
  const { parts, notes } = work();
  const skipped = skippedNumbers(parts);
  if (editor.faults.length + notes.length + skipped.length === 0) return null;
  const showNote = (index: number) =>
    document.getElementById(`form-note-${index}`)?.scrollIntoView({ block: 'center' });
  return (
    <section class="card findings">
      <h3>To check</h3>
      <ul>
        {editor.faults.map(({ text, parts: [part] }) => (
          <li class="notice fault">
            {text}{' '}
            {parts.includes(part) && (
              <button class="quiet" onClick={() => focusPart(parts.indexOf(part))}>
                Show
              </button>
            )}
          </li>
        ))}
        {skipped.length > 0 && <li class="notice">No question has the number {spanned(skipped)}.</li>}
        {notes.map(({ text, area }, index) => (
          <li class="notice">
            {area && <span class="note-number">{index + 1}</span>} {text}{' '}
            {area && (
              <button class="quiet" onClick={() => showNote(index)}>
                Show
              </button>
            )}
            <button class="quiet" onClick={() => commit({ notes: notes.toSpliced(index, 1) })}>
              Done
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
