import { randomUUID } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { HTTPException } from 'hono/http-exception';
import { InputError } from '../../base/errors.js';
import { onFile } from '../../io/file-error.js';
import { MOST_UPLOAD_MB, type UploadKind } from '../protocol.js';

export interface Upload {
  kind: UploadKind;
  path: string;
  /** What the sender called it. It is shown, and never part of a path. */
  name: string;
}

/** The body's bytes, refused as soon as they are announced or seen to pass the limit. */
async function* limited(request: Request, { kind, name }: Upload): AsyncGenerator<Uint8Array> {
  const check = (bytes: number) => {
    if (bytes <= MOST_UPLOAD_MB[kind] * 1e6) return;
    throw new HTTPException(413, { message: `${name}: It is larger than ${MOST_UPLOAD_MB[kind]} MB.` });
  };
  check(Number(request.headers.get('content-length') ?? 0));
  const reader = request.body?.getReader();
  for (let bytes = 0; reader;) {
    const { value } = await reader.read().catch(() => {
      throw new InputError('Its upload was cut short.', 'Send it again.', name);
    });
    if (!value) return;
    check((bytes += value.length));
    yield value;
  }
}

/** Files that have arrived, kept in a private temporary folder until the exam has taken them in. */
export class Uploads {
  private folder?: Promise<string>;
  private readonly waiting = new Map<string, Upload>();

  /** Returns the upload's ID. */
  async receive(kind: UploadKind, sentName: string, request: Request): Promise<string> {
    const id = randomUUID();
    const name = sentName.split(/[\\/]/).findLast((part) => part !== '') ?? 'unnamed';
    const extension = /^\.\w{1,8}$/.exec(extname(name))?.[0] ?? '';
    this.folder ??= onFile(tmpdir(), 'written', () => mkdtemp(join(tmpdir(), 'grade-review-')));
    const upload = { kind, name, path: join(await this.folder, id + extension) };
    try {
      await onFile(name, 'written', () => writeFile(upload.path, limited(request, upload)));
    } catch (error) {
      await this.discard([upload]);
      throw error;
    }
    this.waiting.set(id, upload);
    return id;
  }

  /** Hands the uploads over, once. The caller discards them. */
  claim(kind: UploadKind, ids: string[]): Upload[] {
    const uploads = ids.map((id) => {
      const upload = this.waiting.get(id);
      if (upload?.kind === kind) return upload;
      throw new InputError('One of the files did not arrive.', 'Send them again.');
    });
    for (const id of ids) this.waiting.delete(id);
    return uploads;
  }

  async discard(uploads: Upload[]): Promise<void> {
    for (const { path } of uploads) await rm(path, { force: true });
  }

  async close(): Promise<void> {
    const folder = await this.folder?.catch(() => undefined);
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}
