import { expect, test } from 'vitest';
import { groupsOf } from '../../src/layout/groups.js';
import { annotation } from '../../src/draw/annotate.js';
import { boundsOf, centreOf, distance } from '../../src/vision/geometry.js';
import { IDENTITY } from '../../src/vision/homography.js';
import { QUIZ } from '../synth/forms.js';

const labels = Array.from({ length: 12 }, (_, place) => `${place + 1}`);
const layout = { ...QUIZ, blocks: [{ ...QUIZ.blocks[0], count: 1, labels }] };

test.each([
  ['10', ['10']],
  ['12', ['12']],
  ['110', ['1', '10']],
  ['1112', ['11', '12']],
  ['', []],
])('among the choices 1 to 12, "%s" rings %j', (marked, expected) => {
  const reading = { fields: {}, questions: [{ number: 1, marked, margin: false, doubt: null }] };
  const [{ boxes }] = groupsOf(layout);
  const ringed = annotation(layout, reading, { groups: [IDENTITY] }).map(
    ({ points }) => boxes.find(({ centre }) => distance(centre, centreOf(boundsOf(points))) < 0.1).label,
  );
  expect(ringed).toEqual(expected);
});

test('a written answer is shown with its value, and framed only if it has a doubt', () => {
  const row = { field: 'q4', characters: 'number', count: 3, origin: [20, 30], step: [7, 0] };
  const written = { ...QUIZ, blocks: [], cells: [{ ...row, cell: { width: 7, height: 9 } }] };
  const shapesWith = (doubt) =>
    annotation(written, { fields: {}, questions: [{ number: 4, marked: '-2', doubt }] }, { page: IDENTITY });
  expect(shapesWith(null)).toMatchObject([{ text: '-2' }]);
  const [, frame] = shapesWith('unclear');
  expect(distance(centreOf(boundsOf(frame.points)), { x: 27, y: 30 })).toBeLessThan(0.1);
});
