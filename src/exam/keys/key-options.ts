import type { Layout } from '../../layout/layout.js';

export interface KeyOptions {
  /** The form of a key that is a scan. */
  layout?: Layout;
  /** Keep the lines of an answer file that give no answer, so that the file can be written again as it was. */
  keepBlanks?: boolean;
}
