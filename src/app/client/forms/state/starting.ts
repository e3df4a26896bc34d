/** From a dropped file to a layout on its picture. */
import { editableOf } from '../../../forms/edit/parts.js';
import type {
  Background,
  CornerGuess,
  Draft,
  HeldFile,
  LearningLine,
  Source,
} from '../../../forms/protocol.js';
import type { Point } from '../../../../vision/geometry.js';
import { MOST_UPLOAD_MB } from '../../../protocol.js';
import { ask, request } from '../../state/resources.js';
import { attempt, begin, editor, type PageOfFile, update } from './editor.js';

type Placing = Omit<Background, 'source'>;

export const sourceOf = ({ file, page }: PageOfFile): Source => ({ file: file.id, page });

/** The address of a picture: as it is, or with a page on it straightened. */
export function pictureAt({ source, ...placing }: Background | { source: Source }): string {
  const of = JSON.stringify({ source, placing: 'mapping' in placing ? placing : undefined });
  return `api/forms/picture?${new URLSearchParams({ of })}`;
}

export async function sendFile(file: File): Promise<HeldFile> {
  const mostMb = MOST_UPLOAD_MB[/\.json$/i.test(file.name) ? 'layout' : 'scans'];
  if (file.size > mostMb * 1e6) throw new Error(`${file.name}: It is larger than ${mostMb} MB.`);
  const address = `api/forms/files?${new URLSearchParams({ name: file.name })}`;
  return (await request(address, { method: 'POST', body: file })).json() as Promise<HeldFile>;
}

async function* linesOf({ body }: Response): AsyncGenerator<LearningLine> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ''; reader;) {
    const { value } = await reader.read();
    if (value === undefined) return;
    const lines = (rest + value).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line) as LearningLine;
  }
}

/** The last line of learning, or null if the person stopped it. */
async function learned(form: PageOfFile, placing?: Placing): Promise<LearningLine | null> {
  const stop = new AbortController();
  update({ stage: { name: 'learning', step: 'Opening the picture', share: 0, stop } });
  const body = JSON.stringify({ source: sourceOf(form), placing });
  try {
    for await (const line of linesOf(
      await request('api/forms/learn', { method: 'POST', body, signal: stop.signal }),
    )) {
      if (!('step' in line)) return line;
      update({ stage: { name: 'learning', ...line, stop } });
    }
  } catch {
    // The person stopped it, or the server has gone.
  }
  return stop.signal.aborted ? null : { refusal: 'Learning was cut short.' };
}

async function showCorners(form: PageOfFile, refusal?: string): Promise<void> {
  const guess = await ask<CornerGuess>('forms/corners', { source: sourceOf(form) });
  update({ form, stage: { name: 'corners', guess, refusal } });
}

function beginEmpty(form: PageOfFile, placing: Placing, status: string): void {
  const settings = { name: form.file.name.replace(/(.)\.\w+$/, '$1'), page: placing.page };
  begin({ settings, parts: [], notes: [], background: { ...placing, source: sourceOf(form) } }, status);
  update({ tool: 'questions' });
}

async function learn(form: PageOfFile, placing?: Placing): Promise<void> {
  const line = await learned(form, placing);
  if (line && 'proposal' in line) {
    const { layout, background, notes } = line.proposal;
    update({ form });
    return begin(
      { ...editableOf(layout), background, notes },
      'Check that every box is outlined, and every number right.',
    );
  }
  update({ stage: { name: editor.history ? 'mending' : 'start' } });
  const refusal = line && 'refusal' in line ? line.refusal : undefined;
  if (placing) beginEmpty(form, placing, `${refusal ?? ''} Draw the blocks yourself.`);
  else await showCorners(form, refusal);
}

async function reopen(layout: HeldFile, form: PageOfFile): Promise<void> {
  const draft = await ask<Draft>('forms/reopen', { layout: layout.id, source: sourceOf(form) });
  update({ form });
  begin({ ...editableOf(draft.layout), background: draft.background, notes: [] }, '');
}

async function open(file: HeldFile): Promise<void> {
  const { stage } = editor;
  if (file.pages === 0) return update({ stage: { name: 'start', layout: file } });
  const layout = file.kind === 'layout' ? file : stage.name === 'start' && stage.layout;
  return layout ? reopen(layout, { file, page: 1 }) : learn({ file, page: 1 });
}

export const openFile = (file: File) => attempt('Opening the file', async () => open(await sendFile(file)));

export const openExamsForm = () =>
  attempt('Opening the form', async () => open(await ask('forms/current', {})));

export const learnPage = (form: PageOfFile) => attempt('Learning the form', () => learn(form));

export const placeCorners = (form: PageOfFile) => attempt('Opening the picture', () => showCorners(form));

/** Straightens the picture by its corners, and then learns from it or leaves the drawing to the person. */
export function takeCorners(form: PageOfFile, corners: Point[], then: 'learn' | 'draw'): Promise<void> {
  return attempt('Straightening the picture', async () => {
    const placing = await ask<Placing>('forms/straighten', { corners });
    if (then === 'learn') await learn(form, placing);
    else beginEmpty(form, placing, '');
  });
}
