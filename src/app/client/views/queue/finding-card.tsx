/** A finding of the audit, with pictures of what it is about and the ways to settle it. */
import type { Remedy } from '../../../../exam/audit/finding.js';
import type { SheetView } from '../../../protocol.js';
import { Waiting } from '../../parts/notices.js';
import { Detail, pictureOf, Scan } from '../../parts/scan.js';
import { NameArea, StudentPicker } from '../../parts/student-picker.js';
import { decide } from '../../state/corrections.js';
import { useResource } from '../../state/resources.js';
import { useShortcuts } from '../../state/shortcuts.js';
import type { CardProps } from './card-props.js';

type Finding = CardProps<'finding'>['entry'];

const VERSION_KINDS: Finding['kind'][] = ['no-key', 'better-key'];

/** Where a person goes for a remedy that needs more than a click. A student is chosen on the card itself. */
function linkOf({ action }: Remedy, { kind, sheets: [sheet], question }: Finding): string | undefined {
  const onSheet = `#sheets/${sheet}`;
  const links: Partial<Record<Remedy['action'], string>> = {
    'change-key': kind === 'rule-across-versions' ? '#scoring' : '#key',
    'add-scan': '#add',
    'give-points': '#written',
    'choose-version': `${onSheet}/field-version`,
    'correct-answer': question === undefined ? onSheet : `${onSheet}/q${question}`,
  };
  return action === 'choose-student' ? undefined : (links[action] ?? onSheet);
}

function Pages({ sheet }: { sheet: SheetView }) {
  return (
    <div class="pages">
      {sheet.pages.map(({ id, name, rect }) => (
        <a key={id} href={`#sheets/${sheet.id}`}>
          <Scan src={pictureOf(id, 'page')} alt={`The page ${name}`} rect={rect} />
          {sheet.pages.length > 1 && <small>{name}</small>}
        </a>
      ))}
    </div>
  );
}

function Evidence({ id, entry }: { id: string; entry: Finding }) {
  const { data: sheet, error } = useResource<SheetView>(`sheets/${id}`);
  if (!sheet) return <Waiting error={error} />;
  const partId = VERSION_KINDS.includes(entry.kind) ? sheet.versionPart : `q${entry.question}`;
  const part = sheet.parts.find(({ id, view }) => id === partId && view);
  const mayChoose = entry.remedies.some(({ action, changes }) => action === 'choose-student' && !changes);
  return (
    <section class="evidence" aria-label={sheet.name}>
      <h3>
        <a href={`#sheets/${id}`}>{sheet.name}</a> <span class="muted">{sheet.score ?? 'not scored'}</span>
      </h3>
      {mayChoose && <NameArea sheet={sheet} />}
      {part ? <Detail sheet={id} part={part} value={part.value} /> : <Pages sheet={sheet} />}
      {mayChoose && <StudentPicker sheet={sheet} mustChange />}
    </section>
  );
}

/** No remedy is taken by Enter, so that none is taken by somebody who is accepting doubts at speed. */
export function FindingCard({ entry, shown, children }: CardProps<'finding'>) {
  const ways = entry.remedies.flatMap((remedy) => {
    const { label, changes } = remedy;
    const link = linkOf(remedy, entry);
    const context = { lastCorrection: shown.lastCorrection, settles: entry.id };
    if (changes) return { label, take: () => decide(changes, `${entry.owner}: ${label}`, context) };
    return link ? { label: `${label}…`, take: () => location.assign(link) } : [];
  });
  useShortcuts(Object.fromEntries(ways.map(({ take }, place) => [place + 1, take])));
  return (
    <>
      <div class="actions" role="group" aria-label="Ways to settle it">
        {ways.map(({ label, take }, place) => (
          <button class="way" onClick={take}>
            {place < 9 && <kbd>{place + 1}</kbd>} {label}
          </button>
        ))}
      </div>
      {entry.sheets.length > 0 && (
        <div class="side-by-side">
          {entry.sheets.map((id) => (
            <Evidence key={id} id={id} entry={entry} />
          ))}
        </div>
      )}
      <div class="actions">{children}</div>
    </>
  );
}
