/** What the server sends to the Scan view. A phone gets nothing but `CameraView` and `ScanOutcome`. */
import type { Layout } from '../../layout/layout.js';

/** A JPEG from a camera of 100 megapixels is about 35 MB. */
export const MOST_PHOTO_MB = 50;

export interface CameraView {
  title: string;
  /** Null where the sheets need none. */
  layout: Layout | null;
}

/** What became of one sheet in a picture. */
export type ScanOutcome =
  | { status: 'refused'; reason: string }
  | {
      status: 'ok' | 'review';
      id: string;
      /** The student's name, else the ID, else the scan's name. */
      owner: string;
      /** Such as `17 / 20`. Where it is null, `note` says why. */
      score: string | null;
      note: string | null;
    };

/** How a phone reaches this exam; null where phones are not let in. `picture` is a QR code as a data address. */
export type PhoneInvitation = { url: string; picture: string } | null;
