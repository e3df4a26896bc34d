/** The server for phones, started by the built command. It listens on the loopback address only. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { sampleExam } from '../../../scripts/camera/sample-exam.js';
import { MOST_PHOTO_MB } from '../../../src/app/camera/protocol.js';
import { ExamSession } from '../../../src/app/exam-session.js';
import { examRoutes } from '../../../src/app/routes/exam.js';
import { startHome } from '../../../src/app/server.js';
import { Exam } from '../../../src/exam/exam.js';
import { encodeImage } from '../../../src/io/encode-image.js';
import { createImage } from '../../../src/vision/image.js';
import { grade, temporaryFolder } from '../../support/command.js';
import { serve } from '../serving.js';
import { fromPhone, PHONE_ARGS, PHONE_OPTIONS } from './phone-client.js';

const root = temporaryFolder();
const tokenOf = (url) => new URL(url).pathname.split('/')[1];

describe('grade review --phone', () => {
  let folder, students, server, phone, otherSheet;
  const send = async (body, headers?) =>
    fromPhone(`${phone}api/camera/scans`, { method: 'POST', body, headers });
  const sheets = () => new Exam(folder).results().sheets;

  beforeAll(async () => {
    ({ folder, students } = await sampleExam(root, 2));
    const path = join(root, 'scanned.jpg');
    writeFileSync(path, await encodeImage(students[1].paper, 'jpeg'));
    server = await serve(folder, { args: PHONE_ARGS });
    await fetch(`${server.url}api/camera/scans`, { method: 'POST', body: readFileSync(path) });
    [otherSheet] = sheets();
    phone = (await server.get('camera/phone')).url;
  });
  afterAll(() => server.stop());

  it('serves HTTPS under a token of its own, with a certificate for its address', async () => {
    expect(phone).toMatch(/^https:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/1\/$/);
    const { status, certificate } = await fromPhone(phone);
    expect(status).toBe(200);
    expect(certificate.checkIP('127.0.0.1')).toBe('127.0.0.1');
    expect((await fromPhone(phone.replace(/1\/$/, ''))).location).toBe('1/');
  });

  it('adds a scan once, however often it is sent, and tells its student and score alone', async () => {
    const photo = await encodeImage(students[0].paper, 'jpeg');
    const outcomes = JSON.parse((await send(photo)).text);
    const { id, score, maxScore, status } = sheets()[1];
    expect(outcomes).toMatchObject([{ id, status, score: `${score} / ${maxScore}` }]);
    expect(outcomes[0].owner).toContain('Student 1');
    expect(Object.keys(outcomes[0]).sort()).toEqual(['id', 'note', 'owner', 'score', 'status']);
    expect(JSON.parse((await send(photo)).text)).toEqual(outcomes);
    expect(sheets()).toHaveLength(2);
  });

  it('tells nothing of the exam but its title and its form', async () => {
    expect(JSON.parse((await fromPhone(`${phone}api/camera`)).text)).toEqual({ title: 'Quiz', layout: null });
  });

  it('does not open the roster, the key, the results or another sheet', async () => {
    const { id } = otherSheet;
    const paths = ['api/roster', 'api/keys', 'api/sheets', `api/sheets/${id}`, `pictures/${id}/page`];
    for (const path of [...paths, 'files/results.csv', 'api/camera/phone']) {
      expect((await fetch(server.url + path)).status, path).toBe(200);
      expect((await fromPhone(phone + path)).status, path).toBe(404);
    }
  });

  it("opens none of the computer's addresses but those of scanning", async () => {
    const session = new ExamSession(join(root, 'unused'));
    const { routes } = examRoutes(session, 'exam');
    await session.close();
    const opened = new Set();
    for (const { method, path } of routes) {
      const address = phone + path.slice(1).replaceAll(/:[^/]+/g, otherSheet.id);
      if ((await fromPhone(address, { method })).status !== 404) opened.add(`${method} ${path}`);
    }
    expect(routes.length).toBeGreaterThan(40);
    expect([...opened].sort()).toEqual([
      'GET /',
      'GET /api/camera',
      'GET /camera.worker.js',
      'GET /phone.css',
      'GET /phone.js',
      'POST /api/camera/scans',
    ]);
  });

  it("keeps each token to its own server, and refuses another site's requests", async () => {
    const [ofPhone, ofComputer] = [tokenOf(phone), tokenOf(server.url)];
    expect((await fetch(`${server.url.replace(ofComputer, ofPhone)}api/roster`)).status).toBe(403);
    expect((await fromPhone(phone.replace(ofPhone, ofComputer))).status).toBe(403);
    expect((await fromPhone(phone.replace(`${ofPhone}/`, ''))).status).toBe(403);
    for (const headers of [{ host: 'school.example' }, { origin: 'https://school.example' }])
      expect((await send('', headers)).status).toBe(403);
  });

  it('says why a file gives no score', async () => {
    const pdf = await send(readFileSync(join(root, 'sheet.pdf')));
    expect([pdf.status, pdf.text]).toEqual([400, expect.stringContaining('This is not a photo.')]);
    const large = await send(undefined, { 'content-length': MOST_PHOTO_MB * 1e6 + 1 });
    expect([large.status, large.text]).toEqual([413, expect.stringContaining('larger than')]);
    const blank = await encodeImage(createImage(850, 1100, 255), 'jpeg');
    for (const photo of [blank, blank.subarray(0, 100)])
      expect(JSON.parse((await send(photo)).text)).toEqual([
        { status: 'refused', reason: expect.any(String) },
      ]);
  });

  it('names a port that is taken, and prints the address with its QR code', async () => {
    const taken = grade(['review', join(root, 'second'), ...PHONE_ARGS, '--phone-port', new URL(phone).port]);
    expect([taken.status, taken.stderr]).toEqual([2, expect.stringContaining('cannot be opened for phones')]);
    const { stderr } = await server.stop();
    expect(stderr).toContain(phone.replace(/1\/$/, ''));
    expect(stderr).toContain('█');
  });
});

describe('the home page', () => {
  it('lets no phone in unless asked', async () => {
    const home = await startHome(join(root, 'closed'));
    await home.close();
    expect(home.phoneUrl).toBeUndefined();
  });

  it('lets a phone into an exam only once its Scan view is open, and keeps it there', async () => {
    const home = await startHome(join(root, 'exams'), PHONE_OPTIONS);
    const ask = async (path, options?) => (await fetch(home.url + path, options)).json();
    const create = (title) => ask('api/exams', { method: 'POST', body: JSON.stringify({ title }) });
    const titleAt = async ({ url }) => JSON.parse((await fromPhone(`${url}api/camera`)).text).title;
    try {
      const [first, second] = [await create('First'), await create('Second')];
      for (const path of ['', '1/', 'api/exams', `exams/${first.id}/`])
        expect((await fromPhone(home.phoneUrl + path)).status, path).toBe(404);
      const toFirst = await ask(`exams/${first.id}/api/camera/phone`);
      const toSecond = await ask(`exams/${second.id}/api/camera/phone`);
      expect([await titleAt(toFirst), await titleAt(toSecond)]).toEqual(['First', 'Second']);
      expect((await fromPhone(home.phoneUrl)).location).toBe('2/');
    } finally {
      await home.close();
    }
  });
});
