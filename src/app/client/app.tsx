import { useLayoutEffect } from 'preact/hooks';
import type { Overview } from '../protocol.js';
import { canUndo, failures, saveStatus, undo } from './state/corrections.js';
import { outage, overview } from './state/overview.js';
import { redraw } from './state/resources.js';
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
  const [asked, ...path] = location.hash.slice(1).split('/');
  const current = Object.hasOwn(ROUTES, asked) ? asked : 'queue';
  const { tab, View } = ROUTES[current];
  useShortcuts({ undo });
  // From one sheet to the next the place is kept, so that the same question stays in sight.
  useLayoutEffect(() => void scrollTo(0, 0), [current, path.length > 0]);
  return (
    <>
      <header>
        <h1>{overview?.title}</h1>
        <nav aria-label="Views">
          {TABS.map((id) => (
            <a href={`#${id}`} aria-current={ROUTES[id].tab === tab ? 'page' : undefined}>
              {ROUTES[id].tab}{' '}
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
      <main>
        <Sections current={current} />
        {overview && <View exam={overview} path={path} />}
      </main>
    </>
  );
}
