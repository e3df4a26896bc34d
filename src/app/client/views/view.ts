import type { Overview } from '../../protocol.js';

export interface ViewProps {
  exam: Overview;
  /** As it stands in the address, and so still percent-encoded. */
  path: string[];
}
