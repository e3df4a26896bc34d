/** Answer sheets, or whole booklets from a question bank. */
import { useState } from 'preact/hooks';
import { listed } from '../../../../exam/phrases.js';
import { COUNT_LIMITS } from '../../../../layout/printed/page-spec.js';
import { SHEET_DEFAULTS } from '../../../../layout/printed/spec.js';
import { MOST_VERSIONS } from '../../../../pdf/booklet/options.js';
import type { Overview } from '../../../protocol.js';
import type { BookletRequest, SheetRequest } from '../../../requests.js';
import type { PrintView } from '../../../setup/protocol.js';
import { DownloadLink } from '../../parts/download-link.js';
import { DropTarget, Outcome } from '../../parts/drop-target.js';
import { CheckField, CountField, SelectField } from '../../parts/fields.js';
import { Notes, Notices, Progress, Waiting } from '../../parts/notices.js';
import { store } from '../../state/corrections.js';
import { examSize } from '../../state/drafts.js';
import { redraw, useResource } from '../../state/resources.js';
import { upload } from '../../state/uploads.js';
import type { ViewProps } from '../view.js';

const PAPERS = { letter: 'US Letter', a4: 'A4' };
const IDENTITIES = {
  boxes: 'Fill in boxes for their ID',
  written: 'Write their ID',
  name: 'Write their name in capitals',
};
const PRINTED_NAMES = { named: 'Get a sheet with their name on it' };
const NUMBERS = { boxes: 'In boxes', written: 'Written by hand' };

/** The countries that print on US Letter. */
const usesLetter = /-(US|CA|MX|PH|CL|CO|VE)$/.test(navigator.language);

/** They outlive a change of view. */
const options = {
  what: undefined as 'sheets' | 'booklets' | undefined,
  paper: (usesLetter ? 'letter' : 'a4') as keyof typeof PAPERS,
  identity: 'boxes' as keyof typeof IDENTITIES | 'named',
  idDigits: undefined as number | undefined,
  numbers: 'boxes' as keyof typeof NUMBERS,
  fromKey: true,
  versions: 1,
  shuffle: true,
  skipUnsupported: false,
  replace: false,
};

function bound<Store extends object, Name extends keyof Store>(store: Store, name: Name) {
  const onChange = (value: Store[Name]) => {
    store[name] = value;
    redraw();
  };
  return { value: store[name], onChange };
}

interface Props {
  exam: Overview;
  view: PrintView;
}

const digitsOf = (view: PrintView) => options.idDigits ?? view.idDigits ?? SHEET_DEFAULTS.idDigits;

function sharedRequest(view: PrintView): SheetRequest & BookletRequest {
  const { paper, identity } = options;
  if (identity === 'named') return { paper, named: true };
  return { paper, id: identity, ...(identity !== 'name' && { idDigits: digitsOf(view) }) };
}

function SharedFields({ exam, view }: Props) {
  const hasId = options.identity === 'boxes' || options.identity === 'written';
  const identities = { ...IDENTITIES, ...(exam.students !== null && PRINTED_NAMES) } as Record<
    typeof options.identity,
    string
  >;
  return (
    <>
      <div class="fields">
        <SelectField label="Students" options={identities} {...bound(options, 'identity')} />
        {hasId && (
          <CountField
            label="Digits of an ID"
            limits={[1, COUNT_LIMITS.idDigits[1]]}
            {...bound(options, 'idDigits')}
            value={digitsOf(view)}
          />
        )}
        <SelectField label="Paper" options={PAPERS} {...bound(options, 'paper')} />
      </div>
      {exam.students === null && (
        <small>
          With a <a href="#roster">roster</a>, each student can get a sheet with their name on it.
        </small>
      )}
    </>
  );
}

function Sheets({ exam, view }: Props) {
  const job = exam.jobs.print;
  const fromKey = exam.keys.length > 0 && options.fromKey;
  const least = Math.max(view.leastChoices ?? 0, COUNT_LIMITS.choices[0]);
  const choices = Math.max(least, examSize.choices);
  const shape = fromKey
    ? { fromKey, choices, numbers: options.numbers }
    : { ...examSize, versions: Math.min(options.versions, COUNT_LIMITS.versions[1]) };
  const make = () =>
    store('print', { ...sharedRequest(view), ...shape } satisfies SheetRequest, 'the answer sheets');
  return (
    <section class="card" aria-label="Answer sheets">
      <h2>
        Answer sheets<small>For questions that you hand out or show in your own way.</small>
      </h2>
      {exam.keys.length > 0 && (
        <CheckField label="Give them the questions of the key" {...bound(options, 'fromKey')} />
      )}
      <div class="fields">
        {fromKey ? (
          <>
            {view.leastChoices !== null && (
              <CountField
                label="Choices"
                limits={[least, COUNT_LIMITS.choices[1]]}
                {...bound(examSize, 'choices')}
                value={choices}
              />
            )}
            <SelectField label="Number answers, if any" options={NUMBERS} {...bound(options, 'numbers')} />
          </>
        ) : (
          <>
            <CountField label="Questions" limits={COUNT_LIMITS.questions} {...bound(examSize, 'questions')} />
            <CountField label="Choices" limits={COUNT_LIMITS.choices} {...bound(examSize, 'choices')} />
            <CountField label="Versions" limits={COUNT_LIMITS.versions} {...bound(options, 'versions')} />
          </>
        )}
      </div>
      {exam.keys.length === 0 && (
        <small>
          For true or false, numbers or written answers, give the <a href="#key">key</a> first.
        </small>
      )}
      <SharedFields exam={exam} view={view} />
      {job?.state === 'working' ? (
        <Progress verb="Making the sheets" {...job} />
      ) : (
        <button class="primary" onClick={make}>
          Make the sheets
        </button>
      )}
      {job?.state === 'done' && <Notes notes={job.notes} />}
      {job?.state === 'done' && <Notices messages={job.messages} />}
    </section>
  );
}

function Booklets({ exam, view }: Props) {
  const [bank, setBank] = useState<File[]>([]);
  const { versions, shuffle, skipUnsupported, replace, identity } = options;
  const make = () => {
    const booklets = {
      ...sharedRequest(view),
      shuffle,
      skipUnsupported,
      replace,
      ...(identity !== 'named' && { versions }),
    };
    upload('bank', bank, { booklets });
    options.replace = false;
  };
  return (
    <>
      <DropTarget
        title="Drop the question bank here"
        what="a bank"
        hint="Markdown, GIFT, Aiken, Moodle XML, or a QTI export such as Canvas makes. Drop its pictures with it, or all in one zip file."
        multiple
        onFiles={(files) => void files.then(setBank)}
      >
        {bank.length > 0 && <p class="held">✓ {listed(bank.map(({ name }) => name))}</p>}
      </DropTarget>
      <section class="card" aria-label="Booklets">
        <h2>
          Booklets<small>Each has the questions and an answer sheet. The exam gets their keys.</small>
        </h2>
        {identity !== 'named' && (
          <div class="fields">
            <CountField label="Versions" limits={[1, MOST_VERSIONS]} {...bound(options, 'versions')} />
          </div>
        )}
        <SharedFields exam={exam} view={view} />
        <CheckField label="Shuffle the questions and their choices" {...bound(options, 'shuffle')} />
        <CheckField label="Leave out what cannot be printed" {...bound(options, 'skipUnsupported')} />
        {exam.keys.length > 0 && (
          <CheckField label="Replace the keys that the exam has" {...bound(options, 'replace')} />
        )}
        <button
          class="primary"
          disabled={bank.length === 0 || exam.jobs.bank?.state === 'working'}
          onClick={make}
        >
          Make the booklets
        </button>
        <Outcome kind="bank" job={exam.jobs.bank} verb="Making booklet" failure="No booklets were made." />
      </section>
    </>
  );
}

export function Print({ exam }: ViewProps) {
  const { data: view, error } = useResource<PrintView>('print');
  if (!view) return <Waiting error={error} />;
  const what = options.what ?? (view.hasBooklets ? 'booklets' : 'sheets');
  const choose = bound(options, 'what').onChange;
  return (
    <div class="column">
      <div class="actions" role="group" aria-label="What to print">
        <button aria-pressed={what === 'sheets'} onClick={() => choose('sheets')}>
          Answer sheets only
        </button>
        <button aria-pressed={what === 'booklets'} onClick={() => choose('booklets')}>
          Booklets from a question bank
        </button>
      </div>
      {what === 'sheets' ? <Sheets exam={exam} view={view} /> : <Booklets exam={exam} view={view} />}
      {view.files.length > 0 && (
        <section class="card finished">
          <h2>Ready to print</h2>
          <div class="actions">
            {view.files.map((name) => (
              <DownloadLink key={name} href={`print/${encodeURIComponent(name)}`}>
                {name}
              </DownloadLink>
            ))}
          </div>
          <p>
            Any printer and plain paper will do. After the exam, <a href="#add">add the filled sheets</a>.
          </p>
        </section>
      )}
    </div>
  );
}
