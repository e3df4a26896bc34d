import { groupsOf } from '../../../src/layout/groups.js';
import { distance } from '../../../src/vision/geometry.js';
import { project, scaleAt } from '../../../src/vision/homography.js';

/** The farthest that any box is from its true place, in millimetres. */
export function worstErrorMm({ layout, placement: truth }, found) {
  const errors = groupsOf(layout).flatMap(({ index, boxes }) =>
    boxes.map(({ centre }) => {
      const apart = distance(project(found.groups[index], centre), project(truth.groups[index], centre));
      return apart / scaleAt(truth.page, centre);
    }),
  );
  return Math.max(...errors);
}

/** A recorder that keeps only the names of the stages that ran. */
export function stageNames() {
  const names = [];
  const stage = (name, work) => {
    names.push(name);
    return work();
  };
  return { names, stage };
}
