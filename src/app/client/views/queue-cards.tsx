/** One card for each kind of entry. `children` are the buttons that move through the queue. */
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { KeyChange } from '../../../key/rules.js';
import type { Entry, Part, RosterView, SheetView } from '../../protocol.js';
import { AnswerInput, WhatWasRead } from '../parts/answer-input.js';
import { Notices, Waiting } from '../parts/notices.js';
import { Detail, KeyRow, pictureOf, Scan } from '../parts/scan.js';
import { NameArea, StudentPicker } from '../parts/student-picker.js';
import { correct } from '../state/corrections.js';
import { useResource } from '../state/resources.js';
import { useShortcuts } from '../state/shortcuts.js';
import { clicked, savePart, spoken, takeOut } from '../state/values.js';

interface CardProps<About = Entry['about']> {
  entry: Entry & { about: About };
  children: ComponentChildren;
}

/** Puts the cursor into the card's text field, where it has one. */
const focusTyped = () =>
  document.querySelector<HTMLElement>('.queue .typed input')?.focus({ preventScroll: true });

function Accept({ onAccept }: { onAccept(): void }) {
  useShortcuts({ enter: onAccept });
  useLayoutEffect(focusTyped, []);
  return (
    <button class="primary" onClick={onAccept}>
      Accept <kbd>Enter</kbd>
    </button>
  );
}

function PartCard({ sheet, part, children }: { sheet: SheetView; part: Part; children: ComponentChildren }) {
  const [value, setValue] = useState(part.value);
  const accept = () => savePart(sheet, part, value.trim());
  const onClick = (group: number, label: string) => {
    setValue(clicked(part, value, group, label) ?? value);
    focusTyped();
  };
  return (
    <>
      <Detail sheet={sheet.id} part={part} value={value} onClick={onClick} />
      <div class="decision">
        <AnswerInput
          legend={part.target.kind === 'field' ? part.title : 'Final answer'}
          labels={part.labels}
          single={part.target.kind === 'field'}
          value={value}
          initial={part.value}
          onChange={setValue}
          onEnter={accept}
        />
        <WhatWasRead part={part} />
      </div>
      <div class="actions">
        <Accept onAccept={accept} />
        {children}
      </div>
      <small>
        {part.labels.length > 0
          ? 'To change the answer, press its keys or click.'
          : 'To change it, type or click.'}
        {part.written === '' && ' Writing in the margin overrules the boxes: give what the student meant.'}
      </small>
    </>
  );
}

function StudentCard({ sheet, children }: { sheet: SheetView; children: ComponentChildren }) {
  const isReady = useResource<RosterView>('roster').data !== undefined;
  useLayoutEffect(focusTyped, [isReady]);
  const id = sheet.parts.find((part) => part.id === 'field-studentId');
  return (
    <>
      <div class="identity">
        <div>
          <NameArea sheet={sheet} />
          <StudentPicker sheet={sheet} />
        </div>
        {id?.view && (
          <div>
            <Scan src={pictureOf(sheet.id, id.id)} alt="The student ID on the scan" rect={id.view} />
            <WhatWasRead part={id} />
          </div>
        )}
      </div>
      <div class="actions">
        {children}
        <button onClick={() => takeOut(sheet)}>Take out this sheet</button>
      </div>
    </>
  );
}

function SheetCard({ entry, children }: CardProps<'part' | 'student'>) {
  const { data: sheet, error } = useResource<SheetView>(`sheets/${entry.sheet}`);
  if (!sheet) return <Waiting error={error} />;
  const part = sheet.parts.find(({ id }) => entry.about === 'part' && id === entry.part);
  if (!part) return <StudentCard sheet={sheet}>{children}</StudentCard>;
  return (
    <PartCard key={part.value} sheet={sheet} part={part}>
      {children}
    </PartCard>
  );
}

function KeyCard({ entry, children }: CardProps<'key'>) {
  const { key, question, labels, title, picture } = entry;
  const [value, setValue] = useState(entry.value);
  const accept = () => {
    const change: KeyChange = value === '' ? { accepted: [], role: 'dropped' } : { accepted: [value] };
    correct({ kind: 'key', key, question, value: change }, `${title} = ${spoken(value)}`);
  };
  return (
    <>
      {picture && <KeyRow picture={picture} title={title} />}
      <p>The key was read from a scan. Give the right answer, or none to drop the question.</p>
      <AnswerInput legend="Right answer" labels={labels} value={value} onChange={setValue} onEnter={accept} />
      <div class="actions">
        <Accept onAccept={accept} />
        {children}
      </div>
    </>
  );
}

export function QueueCard({ entry, children }: CardProps) {
  const part = entry.about === 'part' ? encodeURIComponent(entry.part) : '';
  return (
    <>
      <div class="heading">
        <h2>
          {entry.title} <span class="muted">· {entry.owner}</span>
        </h2>
        {'sheet' in entry && <a href={`#sheets/${entry.sheet}/${part}`}>Whole sheet</a>}
      </div>
      <Notices messages={[entry.reason]} />
      {'sheet' in entry && <SheetCard entry={entry}>{children}</SheetCard>}
      {entry.about === 'key' && <KeyCard entry={entry}>{children}</KeyCard>}
      {entry.about === 'misfit' && (
        <div class="actions">
          <a href="#add">Give another key</a>
          {children}
        </div>
      )}
    </>
  );
}
