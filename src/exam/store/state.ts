import { basename } from 'node:path';
import { type Correction, loadCorrections } from './correction-log.js';
import type { ExamPaths } from './folder.js';
import { emptyManifest, loadManifest, type Manifest, saveManifest } from './manifest.js';
import { PageStore } from './pages.js';

/** What an exam's folder held when it was last read or written. */
export class ExamState {
  manifest: Manifest;
  store: PageStore;
  log: Correction[] = [];

  constructor(readonly paths: ExamPaths) {
    this.manifest = emptyManifest(basename(paths.folder) || 'Exam');
    this.store = new PageStore(paths);
  }

  refresh(): void {
    this.manifest = loadManifest(this.paths.manifest) ?? this.manifest;
    this.store = this.store.forSettings(this.manifest.settings);
    this.log = loadCorrections(this.paths.corrections);
  }

  /** The caller holds the run lock. `store` is the one for the settings as they are after the change. */
  async save(changes: Partial<Manifest>, store = this.store): Promise<void> {
    const manifest = { ...this.manifest, ...changes };
    await saveManifest(this.paths.manifest, manifest);
    this.manifest = manifest;
    this.store = store;
  }
}
