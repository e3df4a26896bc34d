import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { temporaryFolder } from '../support/command.js';
import { serve } from './serving.js';

describe('grade open', () => {
  const root = temporaryFolder();
  const folder = join(root, 'exams');
  let server;
  beforeAll(async () => void (server = await serve(folder, { command: 'open' })));
  afterAll(() => server.stop());

  const make = async (title) => (await (await server.post('exams', { title })).json()).id;

  it('gives each new exam a folder of its own inside its folder, whatever the title', async () => {
    const titles = ['Quiz', 'quiz', '../outside', '..'];
    const ids = [];
    for (const title of titles) ids.push(await make(title));
    expect([readdirSync(root), readdirSync(folder).length]).toEqual([['exams'], titles.length]);
    const overviews = ids.map((id) => server.get(`../exams/${id}/api/overview`));
    expect((await Promise.all(overviews)).map(({ title }) => title)).toEqual(titles);
  });

  it('serves an exam only with the token, to its own page, and by its ID', async () => {
    const id = await make('Guarded');
    const status = async (address, headers) => (await fetch(address, { headers })).status;
    const path = `exams/${id}/api/overview`;
    expect(await status(server.url + path)).toBe(200);
    expect(await status(`${new URL(server.url).origin}/${path}`)).toBe(403);
    expect(await status(server.url + path, { origin: 'null' })).toBe(403);
    expect(await status(`${server.url}exams/Guarded/api/overview`)).toBe(404);
  });

  it('lists a damaged exam with its cause, beside the others', async () => {
    await make('Sound');
    mkdirSync(join(folder, 'damaged'));
    writeFileSync(join(folder, 'damaged', 'exam.json'), '{');
    const { exams } = await server.get('exams');
    expect(exams.filter(({ problem }) => problem)).toMatchObject([
      { title: 'damaged', problem: expect.stringContaining('exam.json') },
    ]);
    expect(exams.map(({ title }) => title)).toContain('Sound');
  });
});
