import { useLayoutEffect } from 'preact/hooks';
import type { Overview } from '../protocol.js';
import { dismissFailures, failures, saveStatus, undo, undoable } from './state/corrections.js';
import { outage, overview, pageKind } from './state/overview.js';
import { useQueue } from './state/queue.js';
import { useShortcuts } from './state/shortcuts.js';
import { ROUTES } from './routes.js';

const ROUTE_NAMES = Object.keys(ROUTES);
/** The first view of each tab. */
const TABS = ROUTE_NAMES.filter(
  (name) => ROUTE_NAMES.find((other) => ROUTES[other].tab === ROUTES[name].tab) === name,
);

/** The other views of a tab, where it has several. */
function Sections({ current }: { current: string }) {
  const { tab } = ROUTES[current];
  const names = ROUTE_NAMES.filter((name) => ROUTES[name].tab === tab && ROUTES[name].label);
  if (names.length < 2) return null;
  return (
    <nav class="sections" aria-label={tab}>
      {names.map((name) => (
        <a href={`#${name}`} aria-current={name === current ? 'page' : undefined}>
          {ROUTES[name].label}
        </a>
      ))}
    </nav>
  );
}

function Alerts({ exam }: { exam?: Overview }) {
  const unwritten = exam?.jobs.tables?.messages ?? [];
  return (
    <div class="alerts" role="alert">
      {outage && <p>{outage}</p>}
      {unwritten.map((message) => (
        <p>The corrections are saved, but the tables in the folder are out of date. {message}</p>
      ))}
      {failures.map((message) => (
        <p>{message}</p>
      ))}
      {failures.length > 0 && <button onClick={dismissFailures}>Dismiss</button>}
    </div>
  );
}

function QueueBadge() {
  const total = useQueue().queue?.total ?? 0;
  return total > 0 ? <span class="count">{total}</span> : null;
}

function Tabs({ current, exam }: { current: string; exam?: Overview }) {
  return (
    <nav class="tabs" aria-label="Views">
      {TABS.filter((name) => name !== 'written' || exam?.hasWritten).map((name) => (
        <a
          key={name}
          href={`#${name}`}
          aria-current={ROUTES[name].tab === ROUTES[current].tab ? 'page' : undefined}
        >
          {ROUTES[name].tab} {name === 'queue' && exam && <QueueBadge />}
        </a>
      ))}
    </nav>
  );
}

export function App() {
  const [asked, ...path] = location.hash.slice(1).split('/');
  const current = Object.hasOwn(ROUTES, asked) ? asked : 'todo';
  const { View } = ROUTES[current];
  const toUndo = undoable();
  useShortcuts({ undo });
  // From one sheet to the next the place is kept, so that the same question stays in sight.
  useLayoutEffect(() => void scrollTo(0, 0), [current, path.length > 0]);
  return (
    <>
      <header>
        {pageKind === 'exam-of-home' && (
          <a class="home-link" href="../../" aria-label="All exams" title="All exams">
            ‹
          </a>
        )}
        <h1>{overview?.title ?? 'omr-grade'}</h1>
        <Tabs current={current} exam={overview} />
        <p role="status">{saveStatus()}</p>
        <button onClick={undo} disabled={toUndo === undefined} title={toUndo && `Undo: ${toUndo}`}>
          Undo <kbd>{navigator.userAgent.includes('Mac') ? '⌘Z' : 'Ctrl+Z'}</kbd>
        </button>
        <Alerts exam={overview} />
      </header>
      <main>
        <Sections current={current} />
        {overview && <View exam={overview} path={path} />}
      </main>
    </>
  );
}
