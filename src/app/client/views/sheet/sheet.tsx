import { useState } from 'preact/hooks';
import { VERDICT_LEGEND } from '../../../../pdf/report/verdicts.js';
import { percent, points } from '../../../../pdf/report/wording.js';
import { type Part, type SheetView, subjectOfChange } from '../../../protocol.js';
import { DownloadLink } from '../../parts/download-link.js';
import { Notices, Waiting } from '../../parts/notices.js';
import { NameArea, StudentPicker } from '../../parts/student-picker.js';
import { unseenBy } from '../../state/corrections.js';
import { useResource } from '../../state/resources.js';
import { useShortcuts } from '../../state/shortcuts.js';
import { type BoxClick, clicked, savePart, takeOut } from '../../state/values.js';
import { PagePicture } from './page-picture.js';
import { PartPanel } from './part-panel.js';

/** The sheet with this tab's latest changes, so that a second click builds on the first. */
function useSheet(id: string): { sheet?: SheetView; error?: string } {
  const resource = useResource<SheetView>(`sheets/${id}`);
  const { data, error } = resource;
  const unseen = new Map(unseenBy(resource).map((change) => [subjectOfChange(change), change.value]));
  const parts = data?.parts.map((part): Part => {
    const value = unseen.get(`${data.id}/${part.id}`);
    return typeof value === 'string'
      ? { ...part, value, doubt: null, corrected: true, verdict: 'unscored' }
      : part;
  });
  return { sheet: data && parts && { ...data, parts }, error };
}

function Heading({ sheet }: { sheet: SheetView }) {
  const { id, name, student, previous, next, grade, topics } = sheet;
  const go = (to: string | null) => () => to && location.assign(`#sheets/${to}`);
  useShortcuts({ arrowleft: go(previous), arrowright: go(next) });
  const remove = () => {
    takeOut(sheet);
    location.assign('#sheets');
  };
  return (
    <div class="heading">
      <h2>
        {student ? student.name || student.id : 'No student'}
        <small>{[student?.name && student.id, name].filter(Boolean).join(' · ')}</small>
      </h2>
      <p class="score">
        {sheet.score === null
          ? 'Not scored'
          : [sheet.score, percent(sheet.percent), grade].filter(Boolean).join(' · ')}{' '}
        {sheet.doubts > 0 && <span class="flag">in doubt</span>}
        <small>
          {topics
            .map(({ topic, score, maxScore }) => `${topic} ${points(score)} / ${points(maxScore)}`)
            .join(' · ')}
        </small>
      </p>
      <div class="actions">
        <button disabled={!previous} onClick={go(previous)}>
          <kbd>←</kbd> Previous
        </button>
        <button disabled={!next} onClick={go(next)}>
          Next <kbd>→</kbd>
        </button>
        <DownloadLink href={`reports/${id}`}>Report</DownloadLink>
        <button onClick={remove}>Take out</button>
      </div>
    </div>
  );
}

function StudentPanel({ sheet }: { sheet: SheetView }) {
  const [isChanging, setChanging] = useState(false);
  const isOpen = isChanging || !sheet.student || sheet.studentDoubts.length > 0;
  return (
    <section class="card" aria-label="Student">
      {!sheet.pages[0].isTyped && <NameArea sheet={sheet} />}
      <Notices messages={sheet.studentDoubts} />
      {isOpen ? (
        <StudentPicker sheet={sheet} hasFocus={isChanging} onPicked={() => setChanging(false)} />
      ) : (
        <button onClick={() => setChanging(true)}>Give it to another student</button>
      )}
    </section>
  );
}

/** All the answers at a glance, where the page has no boxes to click. */
function AnswerList({
  parts,
  inHand,
  onChoose,
}: {
  parts: Part[];
  inHand: Part;
  onChoose(part: string): void;
}) {
  return (
    <div class="answer-list" role="group" aria-label="All answers">
      {parts.map(
        ({ id, target, value }) =>
          target.kind === 'answer' && (
            <button key={id} aria-current={id === inHand.id} onClick={() => onChoose(id)}>
              <small>{target.question}</small> {value || '–'}
            </button>
          ),
      )}
    </div>
  );
}

/** `firstPart` is as it stands in the address. */
export function Sheet({ id, firstPart }: { id: string; firstPart?: string }) {
  const { sheet, error } = useSheet(id);
  const [chosen, choose] = useState<string>();
  if (!sheet) return <Waiting error={error} />;

  const { parts, pages } = sheet;
  const inHand =
    parts.find((part) => (chosen ? part.id === chosen : encodeURIComponent(part.id) === firstPart)) ??
    parts.find((part) => part.doubt) ??
    parts[0];
  // Settling the first doubt must not hand the next key press to another question.
  if (chosen === undefined) choose(inHand.id);
  const onClick = (part: Part, click: BoxClick) => {
    const value = clicked(part, part.value, click);
    choose(part.id);
    if (value !== null) savePart(sheet, part, value);
  };
  const chooseOnPage = (part: string) => {
    choose(part);
    document.querySelector('.part-panel')?.scrollIntoView({ block: 'nearest' });
  };
  const isTyping = pages.some(({ isTyped }) => isTyped);
  return (
    <div class="sheet">
      <Heading sheet={sheet} />
      <div class="page">
        {pages.map((page) => (
          <PagePicture
            key={page.id}
            sheet={sheet}
            page={page}
            inHand={inHand}
            onChoose={chooseOnPage}
            onClick={onClick}
          />
        ))}
        {!isTyping && (
          <p class="muted">
            A frame shows a box that counts. Click a question to change it. {VERDICT_LEGEND} ? in doubt.
          </p>
        )}
      </div>
      <div class="panels">
        <Notices messages={sheet.otherDoubts} />
        <PartPanel
          sheet={sheet}
          part={inHand}
          isTyping={isTyping}
          onChoose={choose}
          onClick={(click) => onClick(inHand, click)}
        />
        {isTyping && <AnswerList parts={parts} inHand={inHand} onChoose={choose} />}
        <StudentPanel sheet={sheet} />
      </div>
    </div>
  );
}
