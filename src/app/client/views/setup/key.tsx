/** The key of each version: clicked, typed, pasted, dropped as a file, or scanned. */
import { useLayoutEffect, useState } from 'preact/hooks';
import { letters } from '../../../../layout/layout.js';
import type { KeysView } from '../../../setup/protocol.js';
import { DropTarget, Outcome, PasteBox } from '../../parts/drop-target.js';
import { Waiting } from '../../parts/notices.js';
import { store } from '../../state/corrections.js';
import { unsavedForms } from '../../state/drafts.js';
import { redraw, useResource } from '../../state/resources.js';
import { sending, upload } from '../../state/uploads.js';
import type { ViewProps } from '../view.js';
import { draftOfKey, KeyGrid } from './key-grid.js';

const ELSEWHERE = {
  booklets: 'The keys came with the booklets, and fit them as they are printed.',
  sealed: 'Each sheet carries its own sealed key.',
};

/** The versions that were begun in this tab, whether or not they have a key yet. */
let begun: string[] = [];
/** Whether this tab has sent a key, and not shown it yet. */
let isAdding = false;

function Given({ view: { keys, form }, exam }: { view: KeysView } & Pick<ViewProps, 'exam'>) {
  const [chosen, choose] = useState<string | null>();
  const versions =
    keys[0]?.version === null
      ? [null]
      : [...new Set([...keys.map(({ version }) => version), ...begun])].sort();
  const unsaved = versions.find((version) => unsavedForms().includes(draftOfKey(version).name));
  const version = versions.find((version) => version === chosen) ?? unsaved ?? versions[0] ?? null;
  const saved = keys.find((key) => key.version === version);
  const draft = draftOfKey(version, saved, form);
  const move = (to?: string | null) =>
    store(
      'keys/move',
      { from: version, to },
      to === undefined
        ? `${draft.name} is taken away`
        : to === null
          ? 'the key is for every sheet'
          : `the key is for version ${to}`,
    );

  const addVersion = async () => {
    if (version === null) {
      if (saved && !(await move('A'))) return;
      if (draft.isChanged) draftOfKey('A').change(draft.value);
      draft.discard();
    }
    const taken = version === null ? ['A'] : versions.filter((one) => one !== null);
    const next = letters(26).find((letter) => !taken.includes(letter));
    begun = [...taken, ...(next ? [next] : [])];
    choose(next);
    redraw();
  };
  const leaveVersion = async (to?: null) => {
    if (saved && !(await move(to))) return;
    begun = to === null ? [] : begun.filter((one) => one !== version);
    draft.discard();
  };
  const onFiles = (files: Promise<File[]>) => {
    isAdding = true;
    upload('key', files, { version });
  };
  // A key that was added takes the place of what was clicked for its version, and is shown.
  const added = sending.key === undefined ? exam.jobs.key?.versions : undefined;
  useLayoutEffect(() => {
    if (!isAdding || !added) return;
    isAdding = false;
    for (const one of [null, ...added]) draftOfKey(one).discard();
    choose(added[0]);
  }, [added]);
  return (
    <div class="column wide">
      <div class="actions" role="group" aria-label="Versions">
        {version !== null &&
          versions.map((one) => (
            <button key={one} aria-pressed={one === version} onClick={() => choose(one)}>
              Version {one} {keys.every((key) => key.version !== one) && <span class="muted">(no key)</span>}
            </button>
          ))}
        <button onClick={addVersion}>
          {version === null ? 'The exam has several versions' : 'Add a version'}
        </button>
        {version !== null && saved && keys.length === 1 && (
          <button onClick={() => leaveVersion(null)}>Use this key for every sheet</button>
        )}
        {(saved || version !== null) && (
          <button class="quiet" onClick={() => leaveVersion()}>
            {version === null ? 'Take the key away' : `Take version ${version} away`}
          </button>
        )}
      </div>
      <Outcome kind="key" job={exam.jobs.key} />
      <div class="with-side">
        <KeyGrid key={version} version={version} saved={saved} form={form} />
        <div class="column">
          <PasteBox
            title="Or type or paste it"
            example={'1 A\n2 C\n3 B\n\nor just: A C B D …'}
            action="Take this key"
            name="What you typed"
            onFiles={onFiles}
          />
          <DropTarget
            title="Or drop it here"
            what="a key"
            hint="A text file, a table, or a scan of a sheet that you filled in. A file named like key-B goes to version B."
            multiple
            onFiles={onFiles}
          />
        </div>
      </div>
    </div>
  );
}

export function Key({ exam }: ViewProps) {
  const { data, error } = useResource<KeysView>('keys');
  if (!data) return <Waiting error={error} />;
  if (data.source === 'given') return <Given view={data} exam={exam} />;
  return (
    <section class="card done">
      <h2>The exam has its keys</h2>
      <p>
        {ELSEWHERE[data.source]} Once there are scans, you can accept another answer or drop a question under{' '}
        <a href="#class">Class</a>.
      </p>
    </section>
  );
}
