import { useLayoutEffect } from 'preact/hooks';
import type { Overview } from '../protocol.js';
import { canUndo, failures, saveStatus, undo } from './state/corrections.js';
import { outage, overview } from './state/overview.js';
import { redraw } from './state/resources.js';
import { useShortcuts } from './state/shortcuts.js';
import { AddFiles } from './views/add-files.js';
import { Class } from './views/class.js';
import { Files } from './views/files.js';
import { Queue } from './views/queue.js';
import { Sheet } from './views/sheet.js';
import { Sheets } from './views/sheets.js';

const TABS = { queue: 'Queue', sheets: 'Sheets', class: 'Class', files: 'Files', add: 'Add' };
type Tab = keyof typeof TABS;

function View({ tab, sheet, part, exam }: { tab: Tab; sheet?: string; part?: string; exam: Overview }) {
  if (tab === 'add') return <AddFiles exam={exam} />;
  if (tab === 'files') return <Files exam={exam} />;
  if (tab === 'class') return <Class />;
  if (tab === 'queue') return <Queue exam={exam} />;
  return sheet ? <Sheet key={sheet} id={sheet} firstPart={part} /> : <Sheets exam={exam} />;
}

function Alerts({ exam }: { exam?: Overview }) {
  const unwritten = exam?.jobs.tables?.messages ?? [];
  const dismiss = () => {
    failures.length = 0;
    redraw();
  };
  return (
    <div class="alerts" role="alert">
      {outage && <p>{outage}</p>}
      {unwritten.map((message) => (
        <p>The corrections are saved, but the tables in the folder are out of date. {message}</p>
      ))}
      {failures.map((message) => (
        <p>{message}</p>
      ))}
      {failures.length > 0 && <button onClick={dismiss}>Dismiss</button>}
    </div>
  );
}

export function App() {
  const [name, sheet, part] = location.hash.slice(1).split('/');
  const tab = Object.hasOwn(TABS, name) ? (name as Tab) : 'queue';
  useShortcuts({ undo });
  // From one sheet to the next the place is kept, so that the same question stays in sight.
  useLayoutEffect(() => void scrollTo(0, 0), [tab, Boolean(sheet)]);
  return (
    <>
      <header>
        <h1>{overview?.title}</h1>
        <nav aria-label="Views">
          {Object.entries(TABS).map(([id, label]) => (
            <a href={`#${id}`} aria-current={id === tab ? 'page' : undefined}>
              {label}{' '}
              {id === 'queue' && Boolean(overview?.queued) && <span class="count">{overview?.queued}</span>}
            </a>
          ))}
        </nav>
        <p role="status">{saveStatus()}</p>
        <button onClick={undo} disabled={!canUndo()}>
          Undo <kbd>{navigator.userAgent.includes('Mac') ? '⌘Z' : 'Ctrl+Z'}</kbd>
        </button>
        <Alerts exam={overview} />
      </header>
      <main>{overview && <View tab={tab} sheet={sheet} part={part} exam={overview} />}</main>
    </>
  );
}
