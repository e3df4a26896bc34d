import { Notices } from '../parts/notices.js';
import { editor } from './state/editor.js';

/** What the editor is doing or has just done. `prompt` stands in its place while a person is to act. */
export function Messages({ prompt }: { prompt?: string }) {
  return (
    <div class="form-messages" aria-live="polite" aria-busy={Boolean(editor.busy)}>
      <p class="muted">{prompt ?? (editor.busy ? `${editor.busy}…` : editor.status)}</p>
      <Notices messages={editor.warnings} />
    </div>
  );
}
