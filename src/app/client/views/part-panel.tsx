import { useState } from 'preact/hooks';
import type { Part, SheetView } from '../../protocol.js';
import { AnswerInput, WhatWasRead } from '../parts/answer-input.js';
import { Notices } from '../parts/notices.js';
import { Detail } from '../parts/scan.js';
import { useShortcuts } from '../state/shortcuts.js';
import { savePart } from '../state/values.js';

interface Props {
  sheet: SheetView;
  part: Part;
  onChoose(part: string): void;
  onClick(group: number, label: string): void;
}

/** A choice is saved as it is made, and a typed value when it is confirmed. */
function Editor({ sheet, part }: Pick<Props, 'sheet' | 'part'>) {
  const [draft, setDraft] = useState({ of: part.value, value: part.value });
  const value = draft.of === part.value ? draft.value : part.value;
  const isTyped = part.labels.length === 0;
  const isOpen = part.doubt !== null || value !== part.value;
  const confirm = () => savePart(sheet, part, value.trim());
  useShortcuts({ enter: isOpen ? confirm : undefined });
  return (
    <>
      <AnswerInput
        legend={part.corrected ? 'Corrected to' : 'Counts as'}
        labels={part.labels}
        single={part.target.kind === 'field'}
        value={value}
        initial={part.value}
        onChange={(value) => (isTyped ? setDraft({ of: part.value, value }) : savePart(sheet, part, value))}
        onEnter={confirm}
      />
      {isOpen && (
        <button class="primary" onClick={confirm}>
          Accept <kbd>Enter</kbd>
        </button>
      )}
    </>
  );
}

/** The question or field in hand, by which the whole sheet can be changed from the keyboard. */
export function PartPanel({ sheet, part, onChoose, onClick }: Props) {
  const { parts } = sheet;
  const step = (by: number) => () => {
    onChoose(parts[(parts.indexOf(part) + by + parts.length) % parts.length].id);
    requestAnimationFrame(() => document.querySelector('.in-hand')?.scrollIntoView({ block: 'nearest' }));
  };
  useShortcuts({ arrowup: step(-1), arrowdown: step(1) });
  return (
    <section class="card" aria-label="Answer">
      <div class="heading">
        <select
          aria-label="Question or field"
          value={part.id}
          onChange={(event) => onChoose(event.currentTarget.value)}
        >
          {parts.map(({ id, title, doubt }) => (
            <option value={id}>{doubt ? `${title} (in doubt)` : title}</option>
          ))}
        </select>
        <span class="muted">
          <kbd>↑</kbd> <kbd>↓</kbd> {part.key && `Key: ${part.key}`}
        </span>
      </div>
      <Notices messages={part.doubt ? [part.doubt] : []} />
      <Detail sheet={sheet.id} part={part} value={part.value} onClick={onClick} />
      <WhatWasRead part={part} />
      <Editor key={part.id} sheet={sheet} part={part} />
    </section>
  );
}
