import { useState } from 'preact/hooks';
import type { Award } from '../../../../exam/change.js';
import { points } from '../../../../pdf/report/wording.js';
import type { Part, SheetView } from '../../../protocol.js';
import { AnswerInput, WhatWasRead } from '../../parts/answer-input.js';
import { AwardInput } from '../../parts/award-input.js';
import { Notices } from '../../parts/notices.js';
import { Detail } from '../../parts/scan.js';
import { decide } from '../../state/corrections.js';
import { useShortcuts } from '../../state/shortcuts.js';
import { type BoxClick, marking, marksOf, savePart } from '../../state/values.js';

interface Props {
  sheet: SheetView;
  part: Part;
  /** Whether the answers are being typed from a page that could not be read, one after another. */
  isTyping: boolean;
  onChoose(part: string): void;
  onClick(click: BoxClick): void;
}

/** A choice is saved as it is made, and a typed value when it is confirmed. */
function Editor({ sheet, part, onAnswered }: Pick<Props, 'sheet' | 'part'> & { onAnswered?(): void }) {
  const [draft, setDraft] = useState({ of: part.value, value: part.value });
  const value = draft.of === part.value ? draft.value : part.value;
  const isTyped = part.labels.length === 0;
  // A version that has no key would be asked about again, however often it is accepted.
  const mayStand = part.id !== sheet.versionPart || sheet.score !== null;
  const isOpen = (part.doubt !== null && mayStand) || value !== part.value;
  const save = (value: string) => {
    savePart(sheet, part, value);
    if (isTyped || (part.labels.includes(value) && !part.takesSeveral && !marking.adds)) onAnswered?.();
  };
  const confirm = () => save(value.trim());
  useShortcuts({ enter: isOpen ? confirm : undefined });
  return (
    <>
      <AnswerInput
        legend={part.corrected ? 'Corrected to' : 'Counts as'}
        labels={part.labels}
        marks={marksOf(part)}
        value={value}
        initial={part.value}
        onChange={(value) => (isTyped ? setDraft({ of: part.value, value }) : save(value))}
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

function UnderKeys({ underKeys }: Pick<SheetView, 'underKeys'>) {
  return (
    <dl class="facts">
      {underKeys.map(({ version, score }) => (
        <>
          <dt>As version {version}</dt>
          <dd>{score}</dd>
        </>
      ))}
    </dl>
  );
}

/** The question or field in hand, by which the whole sheet can be changed from the keyboard or on a small screen. */
export function PartPanel({ sheet, part, isTyping, onChoose, onClick }: Props) {
  const { parts } = sheet;
  const { target, award } = part;
  const step = (by: number) => () =>
    onChoose(parts[(parts.indexOf(part) + by + parts.length) % parts.length].id);
  const stepInSight = (by: number) => () => {
    step(by)();
    requestAnimationFrame(() => document.querySelector('.in-hand')?.scrollIntoView({ block: 'nearest' }));
  };
  useShortcuts({ arrowup: stepInSight(-1), arrowdown: stepInSight(1) });
  const give = (value: Award & { points: number }) =>
    target.kind === 'answer' &&
    decide(
      { kind: 'points', sheet: sheet.id, question: target.question, value },
      `${sheet.owner}, ${part.title} earns ${points(value.points)}`,
      sheet,
    );
  return (
    <section class="card part-panel" aria-label="Answer">
      <div class="actions">
        <select
          aria-label="Question or field"
          value={part.id}
          onChange={(event) => onChoose(event.currentTarget.value)}
        >
          {parts.map(({ id, title, doubt }) => (
            <option value={id}>{doubt ? `${title} (in doubt)` : title}</option>
          ))}
        </select>
        <button aria-label="The question before" onClick={step(-1)}>
          ↑
        </button>
        <button aria-label="The next question" onClick={step(1)}>
          ↓
        </button>
        {part.key && <span class="muted">Key: {part.key}</span>}
      </div>
      <Notices messages={part.doubt ? [part.doubt] : []} />
      <Detail sheet={sheet.id} part={part} value={part.value} onClick={onClick} />
      {part.view && !award && <WhatWasRead part={part} />}
      {part.id === sheet.versionPart && <UnderKeys underKeys={sheet.underKeys} />}
      {award ? (
        <AwardInput key={part.id + award.comment} award={award} onGive={give} />
      ) : (
        <Editor
          key={part.id}
          sheet={sheet}
          part={part}
          onAnswered={isTyping && part !== parts.at(-1) ? step(1) : undefined}
        />
      )}
    </section>
  );
}
