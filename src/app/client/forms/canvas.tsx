/** The form's picture, on which parts are drawn, selected, moved and resized by mouse, finger or keyboard. */
import { useState } from 'preact/hooks';
import { boundsOf, centreOf, distance, type Point, type Rect } from '../../../vision/geometry.js';
import { moved, resized } from '../../forms/edit/geometry.js';
import { areaOf, type Part, rectsOfPart, titleOf } from '../../forms/edit/parts.js';
import { times } from '../../forms/edit/places.js';
import { PartDrawing } from './part-drawing.js';
import { ARROWS, drag, keyStep, over, Picture, pointAt } from './picture.js';
import { editor, scopeOf, type Selection, selectionOf, update, work } from './state/editor.js';
import { addPart, dropMoved, dropResized, removePart, replacePart, snapPart } from './state/mending.js';
import { pictureAt } from './state/starting.js';

/** What a drag shows before it is dropped: the selected part in its new place, or an area. */
type Preview = { part?: Part; area?: Rect };
type Show = (preview: Preview) => void;

/** Each handle moves the sides that it lies on. 0 is left or top, 1 right or bottom, and 0.5 neither. */
const HANDLES = [0, 0.5, 1].flatMap((x) =>
  [0, 0.5, 1].flatMap((y) => (x === 0.5 && y === 0.5 ? [] : { x, y })),
);
/** No area is drawn or resized to less than this share of the page's width. */
const SMALLEST_SHARE = 0.005;

function atLeastSmall(area: Rect): Rect {
  const smallest = SMALLEST_SHARE * work().settings.page.width;
  return { ...area, width: Math.max(smallest, area.width), height: Math.max(smallest, area.height) };
}

function pulled({ x, y, width, height }: Rect, handle: Point, from: Point, to: Point): Rect {
  const corner = (side: 0 | 1) => ({
    x: x + side * width + (handle.x === side ? to.x - from.x : 0),
    y: y + side * height + (handle.y === side ? to.y - from.y : 0),
  });
  return atLeastSmall(boundsOf([corner(0), corner(1)]));
}

/** The selection of a part, with its box that is nearest to a point. */
function selectionAt(part: Part, index: number, point: Point): Selection {
  const boxes = rectsOfPart(part).flatMap((rects, group) =>
    rects.map((rect, choice) => ({ group, choice, away: distance(centreOf(rect), point) })),
  );
  const { group, choice } = boxes.reduce((a, b) => (b.away < a.away ? b : a));
  return { ...(editor.selection?.index === index ? editor.selection : selectionOf(index)), group, choice };
}

function onPartKey(event: KeyboardEvent, part: Part, selection: Selection): void {
  const arrow = ARROWS[event.key];
  if (arrow) {
    const [x, y] = times(arrow, keyStep(event, work().settings.page));
    const area = areaOf(part);
    const changed = event.shiftKey
      ? resized(part, atLeastSmall({ ...area, width: area.width + x, height: area.height + y }))
      : moved(part, [x, y], scopeOf(selection));
    replacePart(part, [changed], { key: `arrows ${selection.index} ${event.shiftKey}` });
  } else if (event.key === 'Delete' || event.key === 'Backspace') {
    (event.currentTarget as Element).closest<HTMLElement>('.form-frame')?.focus();
    removePart(part);
  } else if (event.key === 's' && !event.ctrlKey && !event.metaKey) snapPart(part);
  else return;
  event.preventDefault();
}

function PartButton({ part, index, shown, show }: { part: Part; index: number; shown: Part; show: Show }) {
  const { parts, settings } = work();
  const area = areaOf(shown);
  const selection = editor.selection?.index === index ? editor.selection : null;
  const onPointerDown = (event: PointerEvent) => {
    event.stopPropagation();
    // A finger on a part that is not selected may mean to scroll. If it only taps, the click selects the part.
    if (event.pointerType === 'touch' && !selection) return;
    const picked = selectionAt(part, index, pointAt(event, event.currentTarget as Element, settings.page));
    const movedBy = (from: Point, to: Point) => moved(part, [to.x - from.x, to.y - from.y], scopeOf(picked));
    update({ selection: picked });
    drag(event, settings.page, {
      move: (from, to) => show({ part: movedBy(from, to) }),
      drop: (from, to) => dropMoved(part, movedBy(from, to), scopeOf(picked)),
      end: () => show({}),
    });
  };
  const select = () => editor.selection?.index !== index && update({ selection: selectionOf(index) });
  const isFaulty = editor.faults.some((fault) => fault.parts.includes(part));
  // Smaller parts lie on top, so that each can be reached.
  const zIndex = Math.round(
    1000 * (1 - Math.sqrt((area.width * area.height) / (settings.page.width * settings.page.height))),
  );
  return (
    <button
      class={`part ${part.kind} ${isFaulty ? 'faulty' : ''}`}
      style={{ ...over(area, settings.page), zIndex: Math.max(0, zIndex) }}
      aria-current={selection !== null}
      aria-describedby="form-keys"
      onPointerDown={onPointerDown}
      onFocus={select}
      onClick={select}
      onKeyDown={(event) => selection && onPartKey(event, part, selection)}
    >
      <span>{titleOf(part, parts)}</span>
    </button>
  );
}

function Handles({ part, area, show }: { part: Part; area: Rect; show: Show }) {
  const { page } = work().settings;
  return (
    <div class="handles" style={over(area, page)}>
      {HANDLES.map((handle) => (
        <span
          style={{ ...over(handle, { width: 1, height: 1 }), '--x': handle.x, '--y': handle.y }}
          data-handle={`${handle.x} ${handle.y}`}
          onPointerDown={(event) =>
            drag(event, page, {
              move: (from, to) => show({ area: pulled(areaOf(part), handle, from, to) }),
              drop: (from, to) => dropResized(part, pulled(areaOf(part), handle, from, to)),
              end: () => show({}),
            })
          }
        />
      ))}
    </div>
  );
}

export function Canvas() {
  const { parts, settings, background, notes } = work();
  const { page } = settings;
  const { selection, tool } = editor;
  const [preview, show] = useState<Preview>({});
  const shown = parts.map((part, index) => (index === selection?.index && preview.part) || part);
  const selectedArea = selection ? (preview.area ?? areaOf(shown[selection.index])) : undefined;
  const draw = (event: PointerEvent) =>
    drag(event, page, {
      move: (from, to) => show({ area: boundsOf([from, to]) }),
      drop: (from, to) => tool && addPart(tool, atLeastSmall(boundsOf([from, to]))),
      end: () => show({}),
    });
  const drawing = shown.map((part, index) => (
    <PartDrawing part={part} selection={index === selection?.index ? selection : undefined} />
  ));
  return (
    <Picture src={pictureAt(background)} alt="The form" size={page} drawing={drawing} focus={selectedArea}>
      <div class="bare" onClick={() => update({ selection: null })} />
      {notes.map(
        ({ area }, index) =>
          area && (
            <div class="note-area" style={over(area, page)} id={`form-note-${index}`}>
              <span>{index + 1}</span>
            </div>
          ),
      )}
      {parts.map((part, index) => (
        <PartButton part={part} index={index} shown={shown[index]} show={show} />
      ))}
      {selection && selectedArea && !tool && (
        <Handles part={parts[selection.index]} area={selectedArea} show={show} />
      )}
      {tool && <div class="drawing" onPointerDown={draw} />}
      {tool && preview.area && <div class="handles" style={over(preview.area, page)} />}
    </Picture>
  );
}

/** Moves the focus to a part on the picture, which selects it and brings it into view. */
export function focusPart(index: number): void {
  requestAnimationFrame(() => document.querySelectorAll<HTMLElement>('.form-paper .part')[index]?.focus());
}
