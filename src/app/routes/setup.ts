/** The key, the roster, the scoring and printing. A change is answered once it is stored, with its job, which may have failed. */
import { Hono } from 'hono';
import { InputError } from '../../base/errors.js';
import { withStudent } from '../../exam/roster/add-student.js';
import type { ExamSession } from '../exam-session.js';
import { ASSIGNMENT, bodyOf, KEY_MOVE, KEY_ROWS, SCORING, SHEETS, STUDENT } from '../requests.js';
import { draftOfRows, keysView, nameOfKey, withAddedKeys, withKeyMoved } from '../setup/keys.js';
import { printView, writeSheets } from '../setup/print.js';
import { scoringForm, scoringUpdate } from '../setup/scoring.js';
import { smallBody } from './responses.js';

export function setupRoutes(session: ExamSession): Hono {
  const { live } = session;
  return new Hono()
    .get('/keys', (c) => c.json(keysView(live)))
    .post('/keys', smallBody, async (c) => {
      const { version, rows, choices } = await bodyOf(c, KEY_ROWS);
      return c.json(
        await session.setUpWith('key', `a change to ${nameOfKey(version)}`, (settings) =>
          withAddedKeys([draftOfRows(version, rows, settings, choices)], settings, true),
        ),
      );
    })
    .post('/keys/move', smallBody, async (c) => {
      const { from, to } = await bodyOf(c, KEY_MOVE);
      const description = `${to === undefined ? 'taking away' : 'a new version for'} ${nameOfKey(from)}`;
      return c.json(
        await session.setUpWith('key', description, (settings) => withKeyMoved(from, to, settings)),
      );
    })
    .post('/students', smallBody, async (c) => {
      const student = await bodyOf(c, STUDENT);
      return c.json(
        await session.setUpWith(
          'roster',
          `adding ${student.name || student.id} to the roster`,
          ({ roster }) => {
            if (!roster) throw new InputError('The exam has no roster.', 'Give the whole class list first.');
            return {
              update: { settings: { roster: withStudent(roster, live.exam.roster ?? roster, student) } },
            };
          },
        ),
      );
    })
    .get('/scoring', (c) => c.json(scoringForm(live.current().settings)))
    .post('/scoring', smallBody, async (c) => {
      const form = await bodyOf(c, SCORING);
      return c.json(
        await session.setUpWith('scoring', 'a change to the scoring', (settings) => ({
          update: scoringUpdate(form, settings),
        })),
      );
    })
    .post('/assignment', smallBody, async (c) => {
      const { assignment } = await bodyOf(c, ASSIGNMENT);
      const update = assignment === '' ? { clear: ['assignment' as const] } : { settings: { assignment } };
      return c.json(await session.setUp('scoring', "the name of the gradebook's column", update));
    })
    .get('/print', (c) => c.json(printView(live.current())))
    .post('/print', smallBody, async (c) => {
      const request = await bodyOf(c, SHEETS);
      return c.json(await session.work('print', () => writeSheets(live.current(), request)));
    });
}
