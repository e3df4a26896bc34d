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
