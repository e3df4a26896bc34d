import { groupsOf } from '../../src/layout/groups.js';
import { mean } from '../../src/base/numbers.js';
import { grow } from '../../src/vision/geometry.js';
import { extractPatch } from '../../src/vision/warp.js';

const box = { shape: 'round', width: 4.6, height: 4 };

/** A small form of round boxes with margins and a field, unlike the classic one. */
export const QUIZ = {
  format: 1,
  name: 'quiz',
  page: { width: 110, height: 150 },
  blocks: [
    {
      first: 1,
      count: 14,
      labels: [...'ABCD'],
      origin: [38, 36],
      choiceStep: [7, 0],
      groupStep: [0, 7],
      box,
      number: { x: -9.5, y: -2.3, width: 6.1, height: 4.6 },
      margin: { x: -23, y: -3, width: 13, height: 6 },
    },
    {
      field: 'studentId',
      count: 3,
      labels: [...'0123456789'],
      origin: [78, 40],
      choiceStep: [0, 6],
      groupStep: [7, 0],
      box,
    },
  ],
};

/** The mean grey level of an area of a group, taken through the sheet's own placement. */
export function levelIn({ image, placement }, group, area) {
  return mean(extractPatch(image, placement.groups[group.index], area, 40, 40).data);
}

/** The grey levels of the insides of a sheet's marked and unmarked question boxes. */
export function boxLevels(sheet) {
  const levels = { marked: [], unmarked: [] };
  for (const group of groupsOf(sheet.layout).filter(({ question }) => question)) {
    const { marked } = sheet.truth.answers.find(({ number }) => number === group.question);
    for (const { label, rect } of group.boxes) {
      levels[marked.includes(label) ? 'marked' : 'unmarked'].push(levelIn(sheet, group, grow(rect, -0.6)));
    }
  }
  return levels;
}
