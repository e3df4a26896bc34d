import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Exam } from '../../src/exam/exam.js';
import { grade, temporaryFolder } from '../support/command.js';
import { darkBoxes } from './dark-boxes.js';
import { serve } from './serving.js';
import { HOSTILE_FILE, storeExam } from './stored-exam.js';

const root = temporaryFolder();
const folder = join(root, 'exam');
const temporary = join(root, 'temporary');
const SECRET = 'not for the page';
const patiently = { timeout: 120_000 };
let server, sheets, base;

beforeAll(async () => {
  sheets = await storeExam(folder);
  mkdirSync(temporary);
  writeFileSync(join(root, 'secret.txt'), SECRET);
  server = await serve(folder, { env: { ...process.env, TMPDIR: temporary } });
  base = new URL(server.url).pathname;
});
afterAll(() => server.stop());

/** Unlike `fetch`, this sends the path and the headers exactly as given. */
function raw(path, { method = 'GET', headers = {}, body } = {}) {
  const { hostname, port } = new URL(server.url);
  return new Promise((resolve, reject) => {
    const sent = request({ hostname, port, path, method, headers, agent: false }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    });
    sent.on('error', reject).end(body);
  });
}

async function takeIn(kind, files, to = server) {
  const uploads = [];
  for (const [name, body] of Object.entries(files)) {
    const address = `${to.url}api/uploads?${new URLSearchParams({ kind, name })}`;
    uploads.push((await (await fetch(address, { method: 'POST', body })).json()).id);
  }
  await to.post('intake', { kind, uploads });
  const job = async () => (await to.get('overview')).jobs[kind];
  await expect.poll(async () => (await job()).state, patiently).not.toBe('working');
  return job();
}

const uploadsLeft = () => readdirSync(temporary, { recursive: true }).filter((path) => path.includes('/'));

describe('the guard', () => {
  const paths = () => [
    '',
    'main.js',
    'main.css',
    'api/queue',
    `pictures/${sheets[0]}/page`,
    'files/results.csv',
  ];

  it('prints a loopback address with a long token', () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  });

  it('serves each kind of thing with the token, and none without', async () => {
    const nearMiss = base.replace(/.\/$/, 'x/');
    for (const path of paths()) {
      expect((await raw(base + path)).status, path).toBe(200);
      for (const prefix of ['/', nearMiss, `/x${base}`])
        expect((await raw(prefix + path)).status, path).toBe(403);
    }
  });

  it.each([
    { host: 'school.example' },
    { host: '127.0.0.1:1' },
    { origin: 'https://school.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
  ])('refuses %o', async (headers) => {
    const body = JSON.stringify({ kind: 'removed', sheet: sheets[0], value: true });
    expect((await raw(`${base}api/queue`, { headers })).status).toBe(403);
    expect((await raw(`${base}api/corrections`, { method: 'POST', headers, body })).status).toBe(403);
    expect(existsSync(join(folder, 'corrections.jsonl'))).toBe(false);
  });

  it('serves nothing outside the exam, nor its store', async () => {
    const ways = [
      '../secret.txt',
      '..%2Fsecret.txt',
      '%2e%2e%5Csecret.txt',
      encodeURIComponent(join(root, 'secret.txt')),
      'exam.json',
    ];
    for (const route of [
      '',
      'files/',
      'reports/',
      'pictures/refused/',
      `pictures/${sheets[0]}/`,
      'api/sheets/',
    ]) {
      for (const way of ways) {
        const { status, text } = await raw(base + route + way);
        expect([403, 404], route + way).toContain(status);
        expect(text).not.toContain(SECRET);
      }
    }
  });

  it('lets the page load nothing from elsewhere, and leaves nothing in caches', async () => {
    const { headers } = await raw(base);
    expect(headers['content-security-policy']).toContain("default-src 'self'");
    expect(headers).toMatchObject({ 'cache-control': 'no-store', 'referrer-policy': 'no-referrer' });
  });
});

describe('a bad request', () => {
  it.each([
    ['no JSON', () => undefined, 'not valid'],
    ['a wrong shape', () => ({ kind: 'answer', sheet: sheets[0], question: '1', value: 'A' }), 'question'],
    [
      'a box that the form lacks',
      () => ({ kind: 'answer', sheet: sheets[0], question: 1, value: 'Z' }),
      'A, B, C',
    ],
    ['an unknown sheet', () => ({ kind: 'student', sheet: 'x', value: '101' }), 'no sheet'],
  ])('with %s is told why', async (_, body, message) => {
    const response = await server.post('corrections', body());
    expect([response.status, (await response.json()).error]).toEqual([400, expect.stringContaining(message)]);
  });
});

describe('an upload', () => {
  it('is refused past the limit, announced or not, and leaves no file', async () => {
    const path = `${base}api/uploads?kind=layout&name=big.json`;
    expect((await raw(path, { method: 'POST', headers: { 'content-length': 9e9 } })).status).toBe(413);
    const headers = { 'transfer-encoding': 'chunked' };
    expect((await raw(path, { method: 'POST', headers, body: Buffer.alloc(8e6 + 1) })).status).toBe(413);
    expect(uploadsLeft()).toEqual([]);
  });

  it('is called by its own name in a message, and cannot choose its path', async () => {
    const { state, messages } = await takeIn('key', { '../../evil.txt': 'no key here' });
    expect([state, ...messages]).toEqual(['failed', expect.stringMatching(/^evil\.txt/)]);
    expect(existsSync(join(root, 'evil.txt'))).toBe(false);
    expect(uploadsLeft()).toEqual([]);
  });

  it('of a key is refused where the sheets carry their own, and the rules stay', async () => {
    const sealed = join(root, 'sealed');
    await storeExam(sealed, { sealed: true, keys: [], rules: { penalty: 1 } });
    const own = await serve(sealed);
    const job = await takeIn('key', { 'key.txt': '1 A\n' }, own);
    await own.stop();
    expect(job).toMatchObject({ state: 'failed', messages: [expect.stringContaining('sealed key')] });
    expect(new Exam(sealed).settings.rules).toEqual({ penalty: 1 });
  });

  it('cannot make the server open another file', async () => {
    const options = { answer_key_csv_path: join(root, 'secret.txt') };
    const { messages } = await takeIn('key', {
      'evaluation.json': JSON.stringify({ source_type: 'csv', options }),
    });
    expect(messages).toEqual([expect.stringContaining('depends on other files')]);
  });
});

describe('the views', () => {
  it('queue findings, doubts least sure first, writing, sheets without a student, and refused pages', async () => {
    const queue = await server.get('queue');
    expect(queue.map(({ section, title, owner }) => `${section}: ${title}, ${owner}`)).toEqual([
      `finding: Which version?, ${HOSTILE_FILE}`,
      `doubt: Student ID, ${HOSTILE_FILE}`,
      `doubt: Question 1, ${HOSTILE_FILE}`,
      'doubt: Question 2, Student 01',
      'doubt: Question 4, Student 01',
      'doubt: Question 5, Student 01',
      'written: Question 3, Student 01',
      'unmatched: Student, three.jpg',
      'refused: Refused page, torn.jpg',
    ]);
  });

  it('show an upside-down sheet upright, with each box over its mark', async () => {
    const { parts } = await server.get(`sheets/${sheets[0]}`);
    const { view, groups } = parts.find(({ id }) => id === 'q2');
    const jpeg = await (await fetch(`${server.url}pictures/${sheets[0]}/q2`)).arrayBuffer();
    expect(await darkBoxes(jpeg, view, groups[0])).toEqual(['B', 'C']);
  });

  it('show the place above an ID where its digits are written', async () => {
    const { parts } = await server.get(`sheets/${sheets[0]}`);
    const { area, groups } = parts.find(({ id }) => id === 'field-studentId');
    const { y, height } = groups[0][0].rect;
    expect(area.y).toBeLessThan(y - 2 * height);
  });

  it('follow keys that are uploaded by version', async () => {
    const answers = '1 A\n2 B\n3 C\n';
    expect(await takeIn('key', { 'key-a.txt': answers, 'Key B.txt': answers })).toMatchObject({
      state: 'done',
    });
    expect((await server.get('class')).groups.map(({ label }) => label)).toEqual(['Version A', 'Version B']);
  });
});

describe('the files', () => {
  it('can each be downloaded under their own name', async () => {
    const { tables, gradebooks } = await server.get('files');
    const starts = { pdf: /^%PDF.*%%EOF\s*$/s, xlsx: /^PK/, json: /^\{"format"/, csv: /^[^\n]+,/ };
    for (const name of ['class.pdf', 'all-students.pdf', ...tables, ...gradebooks.map(({ name }) => name)]) {
      const { headers, text } = await raw(`${base}files/${name}`);
      expect(headers['content-disposition']).toContain(name);
      expect(text, name).toMatch(starts[name.split('.')[1]]);
    }
  });

  it('include a PDF for each student in the folder, when asked', async () => {
    await server.post('reports', {});
    await expect.poll(async () => (await server.get('files')).reports, patiently).toBe('current');
    expect(readdirSync(join(folder, 'reports', 'students'))).toHaveLength(sheets.length);
  });
});

describe('a correction', () => {
  it('survives two servers at once, a kill and a rerun of grade exam', async () => {
    const kept = join(root, 'kept');
    const [sheet] = await storeExam(kept);
    const pair = await Promise.all([serve(kept), serve(kept)]);
    expect(new Set(pair.map(({ url }) => new URL(url).pathname)).size).toBe(2);
    const values = ['B', 'A', 'A', 'yes'];
    await Promise.all(
      values.map((value, place) =>
        pair[place % 2].post('corrections', { kind: 'answer', sheet, question: place + 1, value }),
      ),
    );
    for (const { get } of pair) {
      expect((await get(`sheets/${sheet}`)).parts.slice(0, 4).map(({ value }) => value)).toEqual(values);
    }
    await Promise.all(pair.map(({ stop }) => stop('SIGKILL')));
    grade(['exam', '-o', kept, '--no-reports']);
    expect(readFileSync(join(kept, 'results.csv'), 'utf8')).toContain('B,A,A,yes,13');
  });

  it("reaches the folder's tables by the time the server stops, which names PDFs left stale", async () => {
    const stopped = join(root, 'stopped');
    const [sheet] = await storeExam(stopped);
    mkdirSync(join(stopped, 'reports'));
    writeFileSync(join(stopped, 'reports', 'class.pdf'), '');
    const own = await serve(stopped);
    await own.post('corrections', { kind: 'answer', sheet, question: 5, value: '21' });
    expect(await own.stop()).toEqual({ status: 0, stderr: expect.stringContaining('PDFs in reports lack') });
    expect(readFileSync(join(stopped, 'results.csv'), 'utf8')).toContain('A,BC,C,no,21');
  });
});

describe('the command', () => {
  it('refuses a file for a folder, and a port in use', () => {
    expect(grade(['review', join(root, 'secret.txt')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not a folder'),
    });
    const { port } = new URL(server.url);
    expect(grade(['review', folder, '--port', port])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is in use'),
    });
  });

  it.runIf(process.platform === 'linux')(
    'opens the browser, and makes no folder until something is added',
    async () => {
      const opened = join(root, 'opened');
      writeFileSync(join(root, 'xdg-open'), `#!/bin/sh\nprintf %s "$1" > "${opened}"`);
      chmodSync(join(root, 'xdg-open'), 0o755);
      const own = await serve(join(root, 'new'), { args: [], env: { PATH: root } });
      await expect.poll(() => readFileSync(opened, 'utf8'), patiently).toBe(own.url);
      await own.stop();
      expect(existsSync(join(root, 'new'))).toBe(false);
    },
  );
});
