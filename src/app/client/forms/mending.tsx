/** The open form: its picture with the tools above it, and beside it the panel of what is selected. */
import { useLayoutEffect } from 'preact/hooks';
import { rectAround } from '../../../vision/geometry.js';
import type { Tool } from '../../forms/edit/add-part.js';
import { Canvas, focusPart } from './canvas.js';
import { Tick } from './inputs.js';
import { Messages } from './messages.js';
import { Findings } from './panels/findings.js';
import { FormPanel } from './panels/form-panel.js';
import { PartPanel } from './panels/part-panel.js';
import { Zoom } from './picture.js';
import { editor, redo, undo, update, work } from './state/editor.js';
import { placePart } from './state/mending.js';

const OTHER_TOOLS: Record<Exclude<Tool, 'questions'>, string> = {
  id: 'Student ID',
  name: 'Name in boxes',
  version: 'Version',
  number: 'Number answer',
  other: 'Another field',
  cells: 'Handwriting cells',
  written: 'Written answer',
  nameArea: 'Space for the name',
  leftOut: 'Area to leave out',
};

/** A part that is added without a pointer begins with this share of the page's width and height. */
const STARTING_SHARE = 0.15;

function addInTheMiddle(tool: Tool): void {
  const { width, height } = work().settings.page;
  const area = rectAround({ x: width / 2, y: height / 2 }, STARTING_SHARE * width, STARTING_SHARE * height);
  focusPart(placePart(tool, area));
}

/** While a form is open, the keys for Undo are its own and never reach the exam's corrections. */
function onKey(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, shiftKey, target } = event;
  if (key === 'Escape') return update(editor.tool ? { tool: null } : { selection: null });
  if (!(ctrlKey || metaKey) || !['z', 'y'].includes(key.toLowerCase())) return;
  event.stopPropagation();
  const initial = target instanceof HTMLInputElement ? target.dataset.initial : undefined;
  if (initial !== undefined && initial !== (target as HTMLInputElement).value) return;
  event.preventDefault();
  if (shiftKey || key === 'y') redo();
  else undo();
}

function Tools() {
  const { tool, history } = editor;
  const choose = (next: Tool | null) => update({ tool: next, selection: null });
  return (
    <div class="actions">
      <button
        aria-pressed={tool === 'questions'}
        onClick={() => choose(tool === 'questions' ? null : 'questions')}
      >
        Add questions
      </button>
      <select
        aria-label="Add something else"
        value={tool && tool !== 'questions' ? tool : ''}
        onChange={({ currentTarget }) => choose((currentTarget.value as Tool) || null)}
      >
        <option value="">Add…</option>
        {Object.entries(OTHER_TOOLS).map(([value, label]) => (
          <option value={value}>{label}</option>
        ))}
      </select>
      {tool && <button onClick={() => addInTheMiddle(tool)}>Put it in the middle</button>}
      <button aria-label="Undo on the form" title="Undo" aria-disabled={!history?.past.length} onClick={undo}>
        ↶
      </button>
      <button
        aria-label="Redo on the form"
        title="Redo"
        aria-disabled={!history?.future.length}
        onClick={redo}
      >
        ↷
      </button>
      <Zoom />
      <Tick label="Snap to the print" value={editor.snaps} onChange={(snaps) => update({ snaps })} />
    </div>
  );
}

export function Mending() {
  const { selection, tool } = editor;
  useLayoutEffect(() => {
    document.addEventListener('keydown', onKey);
    return () => document.removeEventListener('keydown', onKey);
  }, []);
  return (
    <div class="form-work">
      <div class="form-stage">
        <Tools />
        <Messages
          prompt={tool ? 'Drag a rectangle around it on the picture. It need not be exact.' : undefined}
        />
        <Canvas />
        <small id="form-keys">
          On a selected block, the arrow keys move it, or resize it with Shift. Ctrl or Alt makes the steps
          larger. S snaps it to the print, and Delete removes it.
        </small>
      </div>
      <div class="column form-side">
        {selection && <PartPanel part={work().parts[selection.index]} selection={selection} />}
        <Findings />
        <FormPanel />
      </div>
    </div>
  );
}
