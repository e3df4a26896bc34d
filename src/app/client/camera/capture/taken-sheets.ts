import type { PageReading } from '../../../../read/read-page.js';
import type { Reading } from '../../../../read/reading.js';
import type { GreyImage } from '../../../../vision/image.js';
import { contradicts } from './agreement.js';
import { type Ink, inkOf, isSameInk } from './ink.js';
import { areOtherMarks, type MarkShapes, markShapesOf } from './mark-shapes.js';

/** What is remembered of a paper: about 200 kB. */
interface Fingerprint {
  reading: Reading;
  ink: Ink;
  marks: MarkShapes;
}

/** Bounds a phone's memory. An older sheet is taken again, and the audit then finds its student twice. */
const MOST_REMEMBERED = 300;

function fingerprintOf(frame: GreyImage, sheet: PageReading): Fingerprint {
  return { reading: sheet.reading, ink: inkOf(frame, sheet), marks: markShapesOf(frame, sheet) };
}

const hasSureId = ({ reading: { fields } }: Fingerprint) =>
  fields.studentId?.doubt === null && fields.studentId.value !== '';

/** For readings that do not contradict each other. The shapes of marks are the weakest evidence, and an ID outweighs them. */
function isSamePaper(first: Fingerprint, second: Fingerprint): boolean {
  if (!isSameInk(first.ink, second.ink)) return false;
  return (hasSureId(first) && hasSureId(second)) || !areOtherMarks(first.marks, second.marks);
}

/** The papers that have been taken, each known by its number from 1. */
export class TakenSheets {
  private readonly papers = new Map<number, Fingerprint>();
  private count = 0;

  /** A frame in which no form was found gets a number, and cannot be recognised later. */
  add(frame: GreyImage, sheet: PageReading | null): number {
    this.count++;
    if (sheet) this.papers.set(this.count, fingerprintOf(frame, sheet));
    this.papers.delete(this.count - MOST_REMEMBERED);
    return this.count;
  }

  /** The number of the paper that the frame shows, or undefined for a new one. */
  find(frame: GreyImage, sheet: PageReading): number | undefined {
    const alike = [...this.papers].filter(([, { reading }]) => !contradicts(reading, sheet.reading));
    if (alike.length === 0) return undefined;
    const seen = fingerprintOf(frame, sheet);
    return alike.findLast(([, paper]) => isSamePaper(paper, seen))?.[0];
  }
}
