import { basename } from 'node:path';
import { type Correction, loadCorrections } from './correction-log.js';
import { type ExamPaths, readIfPresent } from './folder.js';
import { hashOfText } from './hash.js';
import { emptyManifest, type Manifest, parseManifest, saveManifest } from './manifest.js';
import { PageStore } from './pages.js';

/** What an exam's folder held when it was last read or written. */
export class ExamState {
  /** It stays the same object until its file changes, so that all that was worked out from it can be kept. */
  manifest: Manifest;
  store: PageStore;
  log: Correction[] = [];
  private manifestHash?: string;

  constructor(readonly paths: ExamPaths) {
    this.manifest = emptyManifest(basename(paths.folder) || 'Exam');
    this.store = new PageStore(paths);
  }

  refresh(): void {
    const text = readIfPresent(this.paths.manifest);
    const hash = text === null ? undefined : hashOfText(text);
    if (text !== null && hash !== this.manifestHash) {
      this.manifest = parseManifest(text, this.paths.manifest);
      this.manifestHash = hash;
      this.store = this.store.forSettings(this.manifest.settings);
    }
    this.log = loadCorrections(this.paths.corrections);
  }

  /** The caller holds the run lock. `store` is the one for the settings as they are after the change. */
  async save(changes: Partial<Manifest>, store = this.store): Promise<void> {
    const manifest = { ...this.manifest, ...changes };
    this.manifestHash = hashOfText(await saveManifest(this.paths.manifest, manifest));
    this.manifest = manifest;
    this.store = store;
  }
}
