/** Handwriting for a written answer. */
import type { Random } from '../../base/random.js';
import type { Rect } from '../../vision/geometry.js';
import { chain, scaling, translation } from '../../vision/homography.js';
import { hasSkeleton, plainCapitals, skeletonOf } from '../handwrite/skeletons.js';
import { drawStrokes } from '../paint/ink.js';
import type { PaintablePage } from '../paint/paint-answers.js';
import { randomStudent } from '../paint/student.js';

/** In heights of a character: from one to the next, from line to line, and the room left inside a frame. */
const [ADVANCE, LINE_PITCH, INSET] = [0.85, 1.8, 0.6];
/** The height of a character, as a share of the page's width: 4 mm on A4. */
const CHARACTER_SHARE = 0.019;

/** Writes in capitals, line after line, until the text ends or the frame is full. */
export function writeInFrame(page: PaintablePage, frame: Rect, text: string, random: Random): void {
  const size = CHARACTER_SHARE * page.layout.page.width;
  const perLine = Math.floor((frame.width / size - 2 * INSET) / ADVANCE);
  const lines = Math.max(1, Math.floor(frame.height / size / LINE_PITCH));
  const { writingPen } = randomStudent('pen', random);
  const characters = [...plainCapitals(text)];
  characters.slice(0, perLine * lines).forEach((character, place) => {
    if (character === ' ') return;
    // A script that has no skeletons still leaves writing in the frame.
    const strokes = skeletonOf(
      hasSkeleton(character) ? character : /\p{P}/u.test(character) ? '.' : 'X',
      random,
    );
    const toImage = [
      translation(INSET + (place % perLine) * ADVANCE, INSET + Math.floor(place / perLine) * LINE_PITCH),
      scaling(size),
      translation(frame.x, frame.y),
      page.placement.page,
    ].reduce(chain);
    drawStrokes(page.image, strokes, toImage, writingPen, random);
  });
}
