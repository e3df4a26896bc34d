/** What a student leaves of the answers that they took back. */
import { boxesSpelling } from '../../base/spelling.js';
import { type Box, questionsOf } from '../../layout/groups.js';
import { canvasAt } from '../paint/paint-answers.js';
import { type Canvas, paintMark, paintStrike } from '../paint/paint-group.js';
import { graphite, randomStudent } from '../paint/student.js';
import { someOf } from '../truth.js';
import type { Spoiler } from './scene.js';

/** Paints on one unmarked box each of 5 to 12 questions. */
function onUnmarkedBoxes(paint: (canvas: Canvas, box: Box) => void): Spoiler {
  return (scene, random) => {
    const marked = new Map(scene.truth.answers.map((answer) => [answer.number, answer.marked]));
    for (const group of someOf(questionsOf(scene.layout), random.integer(5, 12), random)) {
      const taken = boxesSpelling(group.boxes, marked.get(group.question) ?? '') ?? group.boxes;
      const free = group.boxes.filter((box) => !taken.includes(box));
      if (free.length > 0) paint(canvasAt(scene, group, random), random.pick(free));
    }
    return scene;
  };
}

/** The smeared ghost of a pencil fill, a fifth as dark as a light mark or so. */
export function paintErasure(canvas: Canvas, box: Box): void {
  const { random } = canvas;
  const student = { ...randomStudent('pencil', random), secondPassChance: 0 };
  const smear = graphite(random.between(0.03, 0.07), 0.45);
  const grooves = { ...graphite(random.between(0.05, 0.12), 0.07), grain: 0.6, unevenness: 0.4 };
  paintMark(canvas, box, { ...student, pen: smear, spacing: 0.4, sloppiness: 0.1 });
  paintMark(canvas, box, { ...student, pen: grooves, spacing: 0.18 });
}

export const erasures = onUnmarkedBoxes(paintErasure);

/** Fills in pen that were given up, and struck out with a large X. */
export const struckOut = onUnmarkedBoxes((canvas, box) => {
  const student = randomStudent('pen', canvas.random);
  paintMark(canvas, box, student);
  paintStrike(canvas, box, student);
});
