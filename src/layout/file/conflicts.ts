/** The faults of a layout that no schema can state, as they lie between its values. */
import { groupBy } from '../../base/collections.js';
import { range } from '../../base/numbers.js';
import { PointIndex } from '../../vision/point-index.js';
import { groupsOf } from '../groups.js';
import { type Block, isQuestionBlock, type Layout, type Pair, questionNamed } from '../layout.js';
import { LIMITS } from './limits.js';

/** Blocks by their places in the file. Those of the wrong shape are left out. */
type Blocks = Map<number, Block>;

/** Hand-made templates draw boxes generously, so boxes collide only when this much nearer than their size. */
const COLLISION_SHARE = 0.5;

/** The fault of a list that must have one item for each of `count` things, or false. */
export function lengthFault(
  member: string,
  list: unknown[] | undefined,
  count: number,
  thing: string,
): string | false {
  return (
    list !== undefined &&
    list.length !== count &&
    `${member}: must have ${count} items, one for each ${thing}, and has ${list.length}`
  );
}

function faultsOfBlock(block: Block): string[] {
  const { labels, box, count, choiceOffsets, groupOffsets } = block;
  const repeated = labels.find((label, index) => labels.indexOf(label) !== index);
  const isShort = ([x, y]: number[]) => Math.hypot(x / box.width, y / box.height) < COLLISION_SHARE;
  const crowds = (offsets: Pair[] = []) =>
    offsets.some(([x, y], index) =>
      offsets.some((other, at) => at < index && isShort([x - other[0], y - other[1]])),
    );
  const unwritable = isQuestionBlock(block) ? labels.find((label) => /\s|^x$/.test(label)) : undefined;
  return [
    repeated !== undefined && `labels: "${repeated}" stands twice`,
    unwritable !== undefined && `labels: "${unwritable}" cannot be written in an answer file`,
    !choiceOffsets &&
      labels.length > 1 &&
      isShort(block.choiceStep) &&
      'choiceStep: is so short that the boxes overlap',
    !groupOffsets &&
      count > 1 &&
      isShort(block.groupStep) &&
      'groupStep: is so short that the groups overlap',
    crowds(choiceOffsets) && 'choiceOffsets: two are so near that the boxes overlap',
    crowds(groupOffsets) && 'groupOffsets: two are so near that the groups overlap',
    lengthFault('choiceOffsets', choiceOffsets, labels.length, 'label'),
    lengthFault('groupOffsets', groupOffsets, count, 'group'),
    lengthFault('boxes', block.boxes, labels.length, 'label'),
  ].filter((fault) => fault !== false);
}

function repeatedNumbers(blocks: Blocks): string[] {
  const owners = new Map<number, number>();
  const faults = [...blocks].flatMap(([place, block]) => {
    if (!isQuestionBlock(block)) return [];
    const numbers = range(block.count).map((row) => block.first + row * (block.increment ?? 1));
    const taken = numbers.find((number) => owners.has(number));
    const owner = owners.get(taken ?? NaN);
    for (const number of numbers) owners.set(number, place);
    if (taken !== undefined) return [`blocks[${place}].first: question ${taken} is also in blocks[${owner}]`];
    const tooHigh = numbers[numbers.length - 1] > LIMITS.question;
    return tooHigh ? [`blocks[${place}]: its questions run past ${LIMITS.question}`] : [];
  });
  for (const [place, block] of blocks) {
    const number = isQuestionBlock(block) ? null : questionNamed(block.field);
    if (number === null || !owners.has(number)) continue;
    faults.push(`blocks[${place}].field: question ${number} is also in blocks[${owners.get(number)}]`);
  }
  return faults;
}

function misplacedBoxes(blocks: Blocks, page: Layout['page']): string[] {
  if (blocks.size === 0) return [];
  const places = new Map([...blocks].map(([place, block]) => [block, place]));
  const boxes = groupsOf({ format: 1, name: '', page, blocks: [...blocks.values()] }).flatMap((group) =>
    group.boxes.map(({ centre }) => ({ ...centre, block: group.block })),
  );
  const reachOf = ({ box }: Block) => COLLISION_SHARE * Math.min(box.width, box.height);
  const index = new PointIndex(boxes, Math.max(...[...places.keys()].map(reachOf)));
  return [...groupBy(boxes, (box) => box.block)].flatMap(([block, own]) => {
    const place = places.get(block) ?? 0;
    if (own.some(({ x, y }) => x < 0 || y < 0 || x > page.width || y > page.height)) {
      return [`blocks[${place}]: some of its boxes lie outside the page`];
    }
    const isEarlier = (other: { block: Block }) => (places.get(other.block) ?? place) < place;
    for (const box of own) {
      const other = index.nearest(box, reachOf(block), isEarlier);
      if (other) return [`blocks[${place}]: its boxes lie on those of blocks[${places.get(other.block)}]`];
    }
    return [];
  });
}

/** Each as `path: fault`. */
export function conflictsOf(blocks: Blocks, page?: Layout['page']): string[] {
  const boxes = [...blocks.values()].reduce((total, block) => total + block.count * block.labels.length, 0);
  if (boxes > LIMITS.boxes) return [`blocks: hold ${boxes} boxes, and the limit is ${LIMITS.boxes}`];
  return [
    ...[...blocks].flatMap(([place, block]) =>
      faultsOfBlock(block).map((fault) => `blocks[${place}].${fault}`),
    ),
    ...repeatedNumbers(blocks),
    ...(page ? misplacedBoxes(blocks, page) : []),
  ];
}
