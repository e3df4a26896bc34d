/** Trying the open form on a sheet, and keeping it. */
import type { Finished, Trial } from '../../../forms/protocol.js';
import { poll } from '../../state/overview.js';
import { ask } from '../../state/resources.js';
import { attempt, draft, type PageOfFile, update, work } from './editor.js';
import { sendFile, sourceOf } from './starting.js';

async function read(sheet: PageOfFile): Promise<void> {
  const trial = await ask<Trial>('forms/trial', { ...draft(), sheet: sourceOf(sheet) });
  update({ sheet, stage: { name: 'trial', sheet, trial } });
}

export const tryOn = (sheet: PageOfFile) => attempt('Reading the sheet', () => read(sheet));

export const tryOnFile = (file: File) =>
  attempt('Reading the sheet', async () => read({ file: await sendFile(file), page: 1 }));

export function giveToExam(): Promise<void> {
  return attempt('Saving the form', async () => {
    const saved = work();
    const { warnings } = await ask<Finished>('forms/use', draft());
    await poll();
    update({ saved, inUse: saved, warnings });
  });
}

export function takeFromExam(): Promise<void> {
  return attempt('Changing the form', async () => {
    await ask('forms/use-none', {});
    await poll();
    update({ inUse: undefined });
  });
}

export function download(): Promise<void> {
  return attempt('Making the file', async () => {
    const saved = work();
    const { text, warnings } = await ask<Finished>('forms/file', draft());
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([text], { type: 'application/json' }));
    link.download = `${saved.settings.name}.json`;
    link.click();
    URL.revokeObjectURL(link.href);
    update({ saved, warnings, status: `Downloaded ${link.download}.` });
  });
}
