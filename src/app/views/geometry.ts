/** Where each question and field lies on the picture of its page. */
import { groupBy } from '../../base/collections.js';
import { cellsOf } from '../../layout/cells.js';
import { areasOf, framingOf } from '../../layout/framing.js';
import { type Group, groupsOf } from '../../layout/groups.js';
import { type Layout, questionNamed } from '../../layout/layout.js';
import type { Placement } from '../../read/placement.js';
import { centreOf, grow, type Rect, rectAround, unionOf } from '../../vision/geometry.js';
import { chain, invert, project } from '../../vision/homography.js';
import type { Part } from '../protocol.js';

export type Geometry = Pick<Part, 'groups' | 'area' | 'view'>;

export const NOWHERE: Geometry = { groups: [], area: null, view: null };

/** Handwriting strays out of its frame. These shares of the page's width are added around it, and shown beyond that. */
const AROUND_WRITING = { area: 0.005, view: 0.025 };

export function partId({ question, field }: { question?: number; field?: string }): string {
  const number = question ?? questionNamed(field ?? '');
  return number === null ? `field-${field}` : `q${number}`;
}

/** Pictures follow the page's one mapping, so each group is moved by what its own mapping adds to that. */
function aroundBoxes(groups: Group[], cells: Rect[], placement: Placement): Geometry {
  const toPicture = invert(placement.page);
  const placed = (group: Group, rect: Rect) => {
    const centre = project(chain(placement.groups[group.index], toPicture), centreOf(rect));
    return rectAround(centre, rect.width, rect.height);
  };
  const areas = groups.flatMap((group) => areasOf(group).map((rect) => placed(group, rect)));
  return {
    groups: groups.map((group) =>
      group.boxes.map(({ label, rect }) => ({ label, rect: placed(group, rect) })),
    ),
    ...framingOf(groups[0], [...areas, ...cells]),
  };
}

export function aroundWriting(frames: Rect[], { page }: Layout): Geometry & { view: Rect } {
  const bounds = unionOf(frames);
  const [area, view] = [AROUND_WRITING.area, AROUND_WRITING.view].map((share) =>
    grow(bounds, share * page.width),
  );
  return { groups: [], area, view };
}

/** By the ID of each part that the page has boxes, cells or a space for. */
export function geometryOfPage(layout: Layout, placement: Placement): Map<string, Geometry> {
  const boxes = groupBy(groupsOf(layout), partId);
  const spaces = (layout.writtenAnswers ?? []).map(({ question, area }) => ({ question, rect: area }));
  const writing = groupBy<{ question?: number; field?: string; rect: Rect }, string>(
    [...cellsOf(layout), ...spaces],
    partId,
  );
  return new Map(
    [...new Set([...boxes.keys(), ...writing.keys()])].map((id) => {
      const [groups, frames] = [boxes.get(id), writing.get(id)?.map(({ rect }) => rect) ?? []];
      return [id, groups ? aroundBoxes(groups, frames, placement) : aroundWriting(frames, layout)];
    }),
  );
}
