/** The views of an exam. The address `#name/a/b` shows the view `name` with the path `['a', 'b']`. */
import type { ComponentType } from 'preact';
import { FormView } from './forms/form-view.js';
import { ScanView } from './camera/scan-view.js';
import { AddFiles } from './views/add-files.js';
import { Class } from './views/class.js';
import { Files } from './views/files.js';
import { Queue } from './views/queue.js';
import { Sheets } from './views/sheets.js';
import type { ViewProps } from './views/view.js';

export interface Route {
  /** The tab that it lies under. Tabs stand in the order of their first views. */
  tab: string;
  /** Its name among the tab's views. Without one, it is reached only by links. */
  label?: string;
  View: ComponentType<ViewProps>;
}

export const ROUTES: Record<string, Route> = {
  add: { tab: 'Scans', label: 'From files', View: AddFiles },
  scan: { tab: 'Scans', label: 'With a camera', View: ScanView },
  queue: { tab: 'Queue', View: Queue },
  sheets: { tab: 'Sheets', View: Sheets },
  class: { tab: 'Class', View: Class },
  files: { tab: 'Files', View: Files },
  form: { tab: 'Set up', label: 'Your own form', View: FormView },
};
