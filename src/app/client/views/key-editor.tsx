import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { QuestionRole } from '../../../key/key.js';
import { formatAnswer } from '../../../key/notation.js';
import type { KeyChange } from '../../../key/rules.js';
import type { ItemStatistics, KeyGroup } from '../../../exam/results.js';
import type { Change } from '../../../exam/store/correction-log.js';
import { type Dated, subjectOfChange } from '../../protocol.js';
import { AnswerInput } from '../parts/answer-input.js';
import { decide } from '../state/corrections.js';
import { useShortcuts } from '../state/shortcuts.js';

const ROLES: Record<Exclude<QuestionRole, 'scored'>, string> = {
  dropped: 'Drop the question',
  free: 'Give everyone the points',
  bonus: 'Count as bonus',
};

export interface EditorProps {
  group: KeyGroup;
  item: ItemStatistics;
  shown: Dated;
  unseen: Change[];
}

export function KeyEditor({ group, item: { key, options }, shown, unseen }: EditorProps) {
  const [draft, setDraft] = useState('');
  const target = { kind: 'key', key: group.id, question: key.number } as const;
  const subject = subjectOfChange({ ...target, value: null });
  const pending = unseen.findLast((change) => subjectOfChange(change) === subject);
  const accepted = (pending?.kind === 'key' && pending.value?.accepted) || key.accepted.map(formatAnswer);
  const save = (value: KeyChange | null, what: string) => {
    decide({ ...target, value }, `question ${key.number} ${what}`, shown);
    setDraft('');
  };
  const accept = (answers: string[]) => () =>
    draft !== '' && save({ accepted: answers }, `accepts ${answers.join(' or ')}`);
  const acceptToo = accept([...new Set([...accepted, draft])]);
  useShortcuts({ enter: acceptToo });
  const editor = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => editor.current?.querySelector('input')?.focus(), []);
  const labels = options.map(({ label }) => label);
  return (
    <div class="key-editor" ref={editor}>
      {key.kind !== 'written' && (
        <>
          <AnswerInput
            legend="Another answer"
            whenEmpty="none chosen"
            labels={labels}
            marks="one"
            value={draft}
            onChange={setDraft}
            onEnter={acceptToo}
          />
          <div class="actions">
            <button class="primary" aria-disabled={draft === ''} onClick={acceptToo}>
              Accept it too <kbd>Enter</kbd>
            </button>
            <button aria-disabled={draft === ''} onClick={accept([draft])}>
              Accept only it
            </button>
          </div>
        </>
      )}
      <div class="actions">
        {(Object.keys(ROLES) as (keyof typeof ROLES)[]).map((role) => {
          const next = key.role === role ? 'scored' : role;
          return (
            <button aria-pressed={key.role === role} onClick={() => save({ role: next }, `is ${next}`)}>
              {ROLES[role]}
            </button>
          );
        })}
        <button onClick={() => save(null, 'is as the key has it')}>Reset</button>
      </div>
    </div>
  );
}
