import { counted } from '../../../exam/phrases.js';
import type { ScanOutcome } from '../../camera/protocol.js';
import { sendAgain, type SentScan, sentScans } from './sent-scans.js';

function Outcome({ outcome, linked }: { outcome: ScanOutcome; linked: boolean }) {
  if (outcome.status === 'refused') return <p class="notice">Refused. {outcome.reason}</p>;
  const { id, owner, score, status, note } = outcome;
  return (
    <p class="outcome">
      <span class="owner">{linked ? <a href={`#sheets/${id}`}>{owner}</a> : owner}</span>
      {score !== null && <strong>{score}</strong>}
      {(note || status === 'review') && (
        <small>
          {status === 'review' && <span class="flag">To review</span>} {note}
        </small>
      )}
    </p>
  );
}

function Result({ scan, linked }: { scan: SentScan; linked: boolean }) {
  if (scan.outcomes)
    return (
      <>
        {scan.outcomes.map((outcome) => (
          <Outcome outcome={outcome} linked={linked} />
        ))}
      </>
    );
  if (!scan.failure) return <p class="waiting">Scoring…</p>;
  return (
    <p class="notice">
      Not saved. {scan.failure}{' '}
      <button class="quiet" onClick={() => sendAgain(scan)}>
        Send again
      </button>
    </p>
  );
}

/** `linked`: whether each sheet can be opened, which on a phone it cannot. */
export function ScanResults({ linked }: { linked: boolean }) {
  const sheets = sentScans
    .flatMap(({ outcomes = [] }) => outcomes)
    .filter(({ status }) => status !== 'refused');
  const unsaved = sentScans.filter(({ failure }) => failure).length;
  return (
    <section class="card scan-results" aria-label="Taken here">
      <h3>
        {sheets.length === 0 ? 'Scores appear here' : `${counted(sheets.length, 'sheet')} taken`}{' '}
        {unsaved > 0 && <span class="flag">{unsaved} not saved</span>}
      </h3>
      <ol aria-live="polite">
        {sentScans.map((scan) => (
          <li key={scan}>
            <Result scan={scan} linked={linked} />
          </li>
        ))}
      </ol>
    </section>
  );
}
