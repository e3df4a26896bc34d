/** One card for each kind of entry. */
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { KeyChange } from '../../../../key/rules.js';
import type { Part, SheetView } from '../../../protocol.js';
import { AnswerInput, WhatWasRead } from '../../parts/answer-input.js';
import { Notices, Waiting } from '../../parts/notices.js';
import { Detail, KeyRow } from '../../parts/scan.js';
import { IdentityCrops, NameArea, StudentPicker } from '../../parts/student-picker.js';
import { decide } from '../../state/corrections.js';
import { useResource } from '../../state/resources.js';
import { useShortcuts } from '../../state/shortcuts.js';
import { type BoxClick, clicked, marksOf, savePart, spoken, takeOut } from '../../state/values.js';
import { RefusedPicture, RefusedWays } from '../refused.js';
import type { CardProps } from './card-props.js';
import { FindingCard } from './finding-card.js';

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
  const onClick = (click: BoxClick) => {
    setValue(clicked(part, value, click) ?? value);
    focusTyped();
  };
  return (
    <>
      <Detail sheet={sheet.id} part={part} value={value} onClick={onClick} />
      <div class="decision">
        <AnswerInput
          legend={part.target.kind === 'field' ? part.title : 'Final answer'}
          labels={part.labels}
          marks={marksOf(part)}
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
          ? 'To change the answer, press its key or click. To leave it blank, choose it again.'
          : 'To change it, type or click.'}
        {part.written === '' && ' Writing in the margin overrules the boxes: give what the student meant.'}
      </small>
    </>
  );
}

function StudentCard({ sheet, children }: { sheet: SheetView; children: ComponentChildren }) {
  return (
    <>
      <div class="identity">
        <div>
          <NameArea sheet={sheet} />
          <IdentityCrops sheet={sheet} />
        </div>
        <StudentPicker sheet={sheet} hasFocus />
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

function KeyCard({ entry, shown, children }: CardProps<'key'>) {
  const { key, question, labels, title, picture } = entry;
  const [value, setValue] = useState(entry.value);
  const accept = () => {
    const change: KeyChange = value === '' ? { accepted: [], role: 'dropped' } : { accepted: [value] };
    decide({ kind: 'key', key, question, value: change }, `${title} = ${spoken(value)}`, shown);
  };
  return (
    <>
      {picture && <KeyRow picture={picture} title={title} />}
      <p>The key was read from a scan. Give the right answer, or none to drop the question.</p>
      <AnswerInput
        legend="Right answer"
        labels={labels}
        marks="one"
        value={value}
        onChange={setValue}
        onEnter={accept}
      />
      <div class="actions">
        <Accept onAccept={accept} />
        {children}
      </div>
    </>
  );
}

function RefusedCard({ entry, children }: CardProps<'refused'>) {
  const { page: id, owner: name, reason, pictured } = entry;
  useShortcuts({
    1: pictured ? () => location.assign(`#refused/${id}`) : undefined,
    2: () => takeOut({ id, name }),
  });
  return (
    <>
      {pictured && <RefusedPicture id={id} name={name} />}
      <div class="actions">
        <RefusedWays page={{ id, name, reason, pictured }} hasKeys />
        {children}
      </div>
    </>
  );
}

function PointsCard({ entry, children }: CardProps<'points'>) {
  const link = `#written/${entry.item}`;
  useShortcuts({ enter: () => location.assign(link) });
  return (
    <div class="actions">
      <a class="button primary" href={link}>
        Score them <kbd>Enter</kbd>
      </a>
      {children}
    </div>
  );
}

export function QueueCard({ entry, ...rest }: CardProps) {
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
      {'sheet' in entry && <SheetCard entry={entry} {...rest} />}
      {entry.about === 'key' && <KeyCard entry={entry} {...rest} />}
      {entry.about === 'finding' && <FindingCard entry={entry} {...rest} />}
      {entry.about === 'refused' && <RefusedCard entry={entry} {...rest} />}
      {entry.about === 'points' && <PointsCard entry={entry} {...rest} />}
    </>
  );
}
