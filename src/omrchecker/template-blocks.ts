/** Turns a template's field blocks into a layout's blocks. */
import { range } from '../base/numbers.js';
import { type Block, type FieldBlock, isQuestionBlock, type Pair, questionNamed } from '../layout/layout.js';
import { FIELD_NAMES } from '../layout/roles.js';
import { FIELD_TYPES, type Template, templateError } from './template.js';

/** Ten times the largest forms in use. */
const MOST_LABELS = 3000;
/** What templates call the student's ID, likeliest first. */
const ID_NAMES = [
  /^roll(no|num|number)?$/i,
  /^(student|candidate|reg|registration|enroll?ment|admission)(id|no|num|number)$/i,
  /^id$/i,
];

/** `q1..10` and `q1...10` both stand for `q1` to `q10`. */
function expandLabels(labels: string[], path: string, problems: string[]): string[] {
  return labels.flatMap((label) => {
    const [, stem, from, to] = /^(.*?)(\d+)\.{2,3}(\d+)$/.exec(label) ?? [];
    if (stem === undefined) return [label];
    const count = Number(to) - Number(from) + 1;
    if (count >= 1 && count <= MOST_LABELS)
      return range(count).map((step) => `${stem}${Number(from) + step}`);
    problems.push(`${path}: "${label}" must count upwards, over at most ${MOST_LABELS} labels`);
    return [];
  });
}

/** A block of one group for each of the template's labels, named after it. */
function singleGroups(template: Template, problems: string[]): Map<string, FieldBlock> {
  const groups = new Map<string, FieldBlock>();
  for (const [name, given] of Object.entries(template.fieldBlocks)) {
    const path = `fieldBlocks.${name}.fieldLabels`;
    const { bubbleValues = [], direction } = {
      ...(given.fieldType && FIELD_TYPES[given.fieldType]),
      ...given,
    };
    const [width, height] = given.bubbleDimensions ?? template.bubbleDimensions;
    const step = (gap: number, along: boolean): Pair =>
      along === (direction === 'horizontal') ? [gap, 0] : [0, gap];
    const [choiceStep, groupStep] = [
      step(given.bubblesGap, true),
      step(given.labelsGap || given.bubblesGap, false),
    ];
    const box = { shape: 'round', width, height } as const;
    const empty = given.emptyValue ?? template.emptyValue;
    for (const [index, field] of expandLabels(given.fieldLabels, path, problems).entries()) {
      if (groups.has(field)) problems.push(`${path}: "${field}" is used twice`);
      if (groups.size >= MOST_LABELS)
        throw templateError([`fieldBlocks: there are more than ${MOST_LABELS} labels`]);
      const [left, top] = given.origin.map((start, axis) => start + index * groupStep[axis]);
      const origin: Pair = [left + width / 2, top + height / 2];
      groups.set(field, { field, empty, count: 1, labels: bubbleValues, origin, choiceStep, groupStep, box });
    }
  }
  return groups;
}

/** The groups of each output, after `customLabels` has joined some, in the order of `outputColumns`. */
function outputs(template: Template, problems: string[]): [string, FieldBlock[]][] {
  const groups = singleGroups(template, problems);
  const joined = Object.entries(template.customLabels).map(([name, labels]): [string, FieldBlock[]] => {
    const parts = expandLabels(labels, `customLabels.${name}`, problems).flatMap((label) => {
      const group = groups.get(label);
      if (!groups.delete(label))
        problems.push(`customLabels.${name}: "${label}" is no field, or is joined twice`);
      return group ?? [];
    });
    return [name, parts];
  });
  for (const [name] of joined)
    if (groups.has(name)) problems.push(`customLabels.${name}: a field has this name too`);
  const order = expandLabels(template.outputColumns, 'outputColumns', problems);
  const place = (name: string) => (order.includes(name) ? order.indexOf(name) : order.length);
  const plain = [...groups].map(([name, group]): [string, FieldBlock[]] => [name, [group]]);
  return [...joined, ...plain].sort(([a], [b]) => place(a) - place(b));
}

/** Whether `next` is the group that follows the last of `block`. The groups of one field block share their box. */
function continues(block: Block, next: Block): boolean {
  const adjoins = block.origin.every(
    (start, axis) => Math.abs(start + block.count * block.groupStep[axis] - next.origin[axis]) < 1e-6,
  );
  if (block.box !== next.box || !adjoins) return false;
  if (isQuestionBlock(block)) return isQuestionBlock(next) && next.first === block.first + block.count;
  return !isQuestionBlock(next) && next.field === block.field;
}

/** Each output under the name that we read it by: `Q7` is question 7, unless the template has a `q7` too. */
function renamed(named: [string, FieldBlock[]][]): [string, FieldBlock[]][] {
  const taken = new Set(named.map(([name]) => name));
  return named.map(([name, groups]) => {
    const lower = name.toLowerCase();
    return [questionNamed(lower) !== null && !taken.has(lower) ? lower : name, groups];
  });
}

/** The output that identifies the student under another name than ours, if there is one. */
function idAmong(names: string[]): string | undefined {
  if (names.includes(FIELD_NAMES.id)) return undefined;
  return ID_NAMES.map((pattern) => names.find((name) => pattern.test(name.replace(/[\s_.-]/g, '')))).find(
    Boolean,
  );
}

export function blocksOfTemplate(template: Template): Block[] {
  const problems: string[] = [];
  const blocks: Block[] = [];
  const named = renamed(outputs(template, problems));
  const id = idAmong(named.map(([name]) => name));
  for (const [name, groups] of named) {
    const role = name === id ? ({ role: 'id' } as const) : {};
    const first = groups.length === 1 ? questionNamed(name) : null;
    for (const { empty, labels, origin, choiceStep, groupStep, box } of groups) {
      const lattice = { count: 1, labels, origin, choiceStep, groupStep, box };
      const next = first === null ? { field: name, ...role, empty, ...lattice } : { first, ...lattice };
      const last = blocks.at(-1);
      if (last && continues(last, next)) last.count++;
      else blocks.push(next);
    }
  }
  if (problems.length > 0) throw templateError(problems);
  return blocks;
}
