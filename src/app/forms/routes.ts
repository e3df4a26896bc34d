/** The form editor's addresses. The page holds the draft and sends it along, so the server keeps only the files. */
import { type Context, Hono } from 'hono';
import { stream } from 'hono/streaming';
import { InputError } from '../../base/errors.js';
import type { Layout } from '../../layout/layout.js';
import type { ExamSession } from '../exam-session.js';
import { forThePage, messageOf } from '../messages.js';
import { bodyOf, checked } from '../requests.js';
import { found, jpeg, smallBody } from '../routes/responses.js';
import { faultsOf } from './faults.js';
import type { FormService } from './form-service.js';
import type { Draft, LearningLine, Trial } from './protocol.js';
import { CHECK, CORNERS, DRAFT, FILE_NAME, PICTURE, REOPEN, SNAP, TRIAL } from './requests.js';
import { straighten } from './straighten.js';

/** A picture's address holds its request as JSON, since an image cannot be asked for with a body. */
function pictureAskedFor(c: Context) {
  try {
    return checked(PICTURE, JSON.parse(c.req.query('of') ?? ''));
  } catch {
    return checked(PICTURE, undefined);
  }
}

/** The arguments by which a task is given a draft. A draft with a fault is refused in the editor's words. */
function taskArguments(forms: FormService, { layout, background }: Draft) {
  const [fault] = faultsOf(layout);
  if (fault) throw new InputError(fault.text, 'Mend that first.');
  return [forms.pictureOf(background.source), layout, background] as const;
}

function startingRoutes({ forms, live }: ExamSession): Hono {
  return new Hono()
    .post('/files', async (c) =>
      c.json(await forms.receive(checked(FILE_NAME, c.req.query()).name, c.req.raw)),
    )
    .post('/current', (c) => c.json(forms.holdLayout(found(live.exam.settings.layout))))
    .post('/reopen', smallBody, async (c) => {
      const { layout, source } = await bodyOf(c, REOPEN);
      return c.json(await forms.reopen(layout, source));
    })
    .post('/corners', smallBody, async (c) =>
      c.json(await forms.run('guessCorners', forms.pictureOf((await bodyOf(c, PICTURE)).source))),
    )
    .post('/straighten', smallBody, async (c) => c.json(straighten((await bodyOf(c, CORNERS)).corners)))
    .post('/learn', smallBody, async (c) => {
      const { source, placing } = await bodyOf(c, PICTURE);
      c.header('Content-Type', 'application/x-ndjson');
      return stream(c, async (lines) => {
        const stop = new AbortController();
        lines.onAbort(() => stop.abort());
        const tell = (line: LearningLine) => lines.writeln(JSON.stringify(line));
        const learning = forms.learn(source, placing, (step) => void tell(step), stop.signal);
        // Whatever stops the learner, a person can still draw the blocks.
        await tell(await learning.catch((error: unknown) => ({ refusal: messageOf(error) })));
      });
    });
}

function mendingRoutes({ forms }: ExamSession): Hono {
  return new Hono()
    .get('/picture', async (c) => {
      const { source, placing } = pictureAskedFor(c);
      return jpeg(c, await forms.run('show', forms.pictureOf(source), placing));
    })
    .post('/snap', smallBody, async (c) => {
      const { background, area, like } = await bodyOf(c, SNAP);
      return c.json(await forms.run('snap', forms.pictureOf(background.source), background, area, like));
    })
    .post('/check', smallBody, async (c) => c.json(faultsOf((await bodyOf(c, CHECK)).layout)))
    .post('/trial', smallBody, async (c) => {
      const { sheet, ...draft } = await bodyOf(c, TRIAL);
      const read = await forms.run('tryOn', ...taskArguments(forms, draft), forms.pictureOf(sheet));
      if ('refusal' in read) return c.json({ refusal: forThePage(read.refusal) } satisfies Trial);
      const { items, ...placing } = read;
      return c.json({ items, background: { ...placing, source: sheet } } satisfies Trial);
    });
}

function savingRoutes(session: ExamSession): Hono {
  const { forms } = session;
  const finish = async (c: Context) => forms.run('finish', ...taskArguments(forms, await bodyOf(c, DRAFT)));
  const use = (description: string, layout: Layout | null) =>
    void session.setUp('layout', description, { settings: { layout } });
  return new Hono()
    .post('/file', smallBody, async (c) => c.json(await finish(c)))
    .post('/use', smallBody, async (c) => {
      const finished = await finish(c);
      use('a new form', JSON.parse(finished.text) as Layout);
      return c.json(finished, 202);
    })
    .post('/use-none', (c) => {
      use('going back to the usual forms', null);
      return c.json({}, 202);
    });
}

export function formRoutes(session: ExamSession): Hono {
  return new Hono()
    .route('/', startingRoutes(session))
    .route('/', mendingRoutes(session))
    .route('/', savingRoutes(session));
}
