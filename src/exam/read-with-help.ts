import { InputError } from '../base/errors.js';
import type { PageHelp } from './change.js';
import { notInExam } from './not-in-exam.js';
import { sheetsOf } from './stack/file-pages.js';
import { formNamed } from './stack/retry-pages.js';
import { StackReader } from './stack/stack-reader.js';
import { helpedId, scanPath } from './store/pages.js';
import type { ExamState } from './store/state.js';

/** Reads a page as a person says, and stores the reading. It throws if the page is still refused. The caller holds the run lock. */
export async function readWithHelp(
  { manifest: { files }, store }: ExamState,
  id: string,
  help: PageHelp,
): Promise<void> {
  const file = files.find(({ hash }) => id.startsWith(`${hash}-`));
  const page = file && sheetsOf(file, store).find((sheet) => sheet.id === id)?.page;
  if (!file || !page) notInExam(`page ${id}`);
  const layout = formNamed(help.form, files, store);
  if (!layout)
    throw new InputError(`The exam has no form "${help.form}".`, 'Choose the form of another sheet.');
  if (
    help.corners &&
    (help.corners.length !== 4 || !help.corners.every(({ x, y }) => Number.isFinite(x + y)))
  )
    throw new InputError('A sheet has four corners.', 'Place each of them on the picture.');
  const reader = new StackReader(store, { jobs: 1 });
  try {
    const [result] = await reader.read({ ...help, path: scanPath(store.paths, file), page, layout });
    const { record } = result;
    if (record.kind !== 'sheet')
      throw new InputError(
        `It still cannot be read. ${record.kind === 'blank' ? 'It is blank.' : record.reason}`,
        'You can type its answers.',
      );
    await reader.save(helpedId(id, help), [result]);
  } finally {
    await reader.close();
  }
}
