/** The views of an exam. The address `#name/a/b` shows the view `name` with the path `['a', 'b']`. */
import type { ComponentType } from 'preact';
import { FormView } from './forms/form-view.js';
import { ScanView } from './camera/scan-view.js';
import { AddFiles } from './views/add-files.js';
import { Class } from './views/class.js';
import { Files } from './views/files.js';
import { Queue } from './views/queue/queue.js';
import { Refused } from './views/refused.js';
import { Key } from './views/setup/key.js';
import { Print } from './views/setup/print.js';
import { Roster } from './views/setup/roster.js';
import { Scoring } from './views/setup/scoring.js';
import { Sheets } from './views/sheets.js';
import { Todo } from './views/todo.js';
import type { ViewProps } from './views/view.js';
import { Written } from './views/written.js';

export interface Route {
  /** The tab that it lies under. Tabs stand in the order of their first views. */
  tab: string;
  /** Its name among the tab's views. Without one, it is reached only by links. */
  label?: string;
  View: ComponentType<ViewProps>;
}

export const ROUTES: Record<string, Route> = {
  todo: { tab: 'To do', View: Todo },
  key: { tab: 'Set up', label: 'Key', View: Key },
  roster: { tab: 'Set up', label: 'Roster', View: Roster },
  scoring: { tab: 'Set up', label: 'Scoring', View: Scoring },
  print: { tab: 'Set up', label: 'Print', View: Print },
  add: { tab: 'Scans', label: 'From files', View: AddFiles },
  scan: { tab: 'Scans', label: 'With a camera', View: ScanView },
  queue: { tab: 'Queue', View: Queue },
  written: { tab: 'Written', View: Written },
  sheets: { tab: 'Sheets', View: Sheets },
  refused: { tab: 'Sheets', View: Refused },
  class: { tab: 'Class', View: Class },
  files: { tab: 'Files', View: Files },
  form: { tab: 'Set up', label: 'Your own form', View: FormView },
};
