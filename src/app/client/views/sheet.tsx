import { useState } from 'preact/hooks';
import { percent } from '../../../pdf/report/wording.js';
import { VERDICT_LEGEND, VERDICT_SIGNS } from '../../../pdf/report/verdicts.js';
import { type Part, type SheetView, subjectOfChange } from '../../protocol.js';
import { DownloadLink } from '../parts/download-link.js';
import { Notices, Waiting } from '../parts/notices.js';
import { Boxes, pictureOf, Scan } from '../parts/scan.js';
import { NameArea, StudentPicker } from '../parts/student-picker.js';
import { unseenBy } from '../state/corrections.js';
import { useResource } from '../state/resources.js';
import { useShortcuts } from '../state/shortcuts.js';
import { clicked, savePart, takeOut } from '../state/values.js';
import { PartPanel } from './part-panel.js';

/** The sheet with this tab's latest changes, so that a second click builds on the first. */
function useSheet(id: string): { sheet?: SheetView; error?: string } {
  const resource = useResource<SheetView>(`sheets/${id}`);
  const { data, error } = resource;
  const unseen = new Map(unseenBy(resource).map((change) => [subjectOfChange(change), change.value]));
  const parts = data?.parts.map((part): Part => {
    const value = unseen.get(`${id}/${part.id}`);
    return typeof value === 'string'
      ? { ...part, value, doubt: null, corrected: true, verdict: 'unscored' }
      : part;
  });
  return { sheet: data && parts && { ...data, parts }, error };
}

function Signs({ part: { area, groups, doubt, verdict }, inHand }: { part: Part; inHand: boolean }) {
  if (!area) return null;
  const { rect } = groups[0][groups[0].length - 1];
  const runsDown = groups[0][0].rect.y < rect.y - rect.height;
  const at = runsDown
    ? { x: rect.x + rect.width / 2, y: rect.y + 1.8 * rect.height }
    : { x: rect.x + rect.width + 0.75 * rect.height, y: rect.y + rect.height / 2 };
  return (
    <>
      {inHand && <rect class="in-hand" {...area} />}
      {doubt && <rect class="doubted" {...area} />}
      <text class={doubt ? 'sign' : `sign ${verdict}`} {...at} font-size={0.8 * rect.height}>
        {doubt ? '?' : VERDICT_SIGNS[verdict].text}
      </text>
    </>
  );
}

function Heading({ sheet }: { sheet: SheetView }) {
  const { id, name, student, previous, next, grade } = sheet;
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

/** `firstPart` is as it stands in the address. */
export function Sheet({ id, firstPart }: { id: string; firstPart?: string }) {
  const { sheet, error } = useSheet(id);
  const [chosen, choose] = useState<string>();
  if (!sheet) return <Waiting error={error} />;

  const { parts } = sheet;
  const inHand =
    parts.find((part) => (chosen ? part.id === chosen : encodeURIComponent(part.id) === firstPart)) ??
    parts.find((part) => part.doubt) ??
    parts[0];
  // Settling the first doubt must not hand the next key press to another question.
  if (chosen === undefined) choose(inHand.id);
  const click = (part: Part) => (group: number, label: string) => {
    const value = clicked(part, part.value, group, label);
    choose(part.id);
    if (value !== null) savePart(sheet, part, value);
  };
  return (
    <div class="sheet">
      <Heading sheet={sheet} />
      <div class="page">
        <Scan src={pictureOf(id, 'page')} alt="The whole sheet" rect={sheet.page}>
          {parts.map((part) => (
            <g key={part.id}>
              <Signs part={part} inHand={part === inHand} />
              <Boxes part={part} value={part.value} onClick={click(part)} />
            </g>
          ))}
        </Scan>
        <p class="muted">
          A frame shows a box that counts; click any box to change it. {VERDICT_LEGEND} ? in doubt.
        </p>
      </div>
      <div class="panels">
        <section class="card" aria-label="Student">
          <NameArea sheet={sheet} />
          <Notices messages={sheet.studentDoubts} />
          <StudentPicker sheet={sheet} />
        </section>
        <PartPanel sheet={sheet} part={inHand} onChoose={choose} onClick={click(inHand)} />
      </div>
    </div>
  );
}
