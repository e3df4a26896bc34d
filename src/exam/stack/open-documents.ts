import { type Document, openDocument } from '../../io/document.js';

interface Held {
  opening: Promise<Document>;
  users: number;
}

/** Keeps a file open from one of its pages to the next, and closes it once another file is wanted. */
export class OpenDocuments {
  private readonly held = new Map<string, Held>();

  async use<T>(path: string, work: (document: Document) => Promise<T>): Promise<T> {
    const held = this.held.get(path) ?? { opening: openDocument(path), users: 0 };
    held.users++;
    this.held.set(path, held);
    this.closeUnused();
    try {
      return await work(await held.opening);
    } finally {
      held.users--;
    }
  }

  /** Closes every file that nobody is using. */
  closeUnused(): void {
    for (const [path, { opening, users }] of this.held) {
      if (users > 0) continue;
      this.held.delete(path);
      // A failure to open has already reached those who used it.
      opening.then((document) => document.close()).catch(() => {});
    }
  }
}
