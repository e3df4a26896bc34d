import { z } from 'zod';
import { InputError } from '../../base/errors.js';
import { unpackPicture } from '../embedded-picture.js';
import type { Block, Layout } from '../layout.js';
import { conflictsOf } from './conflicts.js';
import { LIMITS } from './limits.js';
import { NEWEST_FORMAT } from './version.js';
import { writingConflictsOf } from './writing-conflicts.js';
import {
  cellRowSchema,
  writtenAnswerSchema,
  fieldBlockSchema,
  layoutSchema,
  pageSchema,
  questionBlockSchema,
} from './schema.js';

const MOST_FAULTS_SHOWN = 40;
const KINDS: Record<string, string> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text in double quotes',
  array: 'a list in [ ]',
  tuple: 'a pair such as [10, 20]',
  object: 'an object in { }',
};

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  if (issue.code === 'invalid_type') return `must be ${KINDS[issue.expected] ?? issue.expected}`;
  if (issue.code === 'invalid_value')
    return `must be ${issue.values.map((v) => JSON.stringify(v)).join(' or ')}`;
  if (issue.code !== 'too_small' && issue.code !== 'too_big') return undefined;
  if (issue.code === 'too_small' && issue.minimum === 1 && issue.origin !== 'number')
    return 'must not be empty';
  const bound =
    issue.code === 'too_big'
      ? `at most ${issue.maximum}`
      : `${issue.inclusive === false ? 'more than' : 'at least'} ${issue.minimum}`;
  const unit = { array: 'items', string: 'characters' }[issue.origin as string];
  return unit ? `must have ${bound} ${unit}` : `must be ${bound}`;
}

function faultsOf(error: z.ZodError | undefined, ...prefix: PropertyKey[]): string[] {
  const at = (...path: PropertyKey[]) => z.core.toDotPath([...prefix, ...path]);
  return (error?.issues ?? []).flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => `${at(...issue.path, key)}: is not known here`)
      : [`${at(...issue.path)}: ${issue.message}`],
  );
}

/** The well-formed items of a list by their places, and the faults of the others. */
function checkItems<Item>(list: unknown, name: string, schemaOf: (value: unknown) => z.ZodType<Item>) {
  const items = new Map<number, Item>();
  const faults = (Array.isArray(list) ? list.slice(0, LIMITS.blocks) : []).flatMap((value, place) => {
    const { data, error } = schemaOf(value).safeParse(value, { error: wording });
    if (data) items.set(place, data);
    return faultsOf(error, name, place);
  });
  return { items, faults };
}

function blockSchemaOf(value: unknown): z.ZodType<Block> {
  return isObject(value) && 'field' in value ? fieldBlockSchema : questionBlockSchema;
}

function hasNothingToRead({ blocks, cells = [], writtenAnswers = [] }: Record<string, unknown>): boolean {
  return [blocks, cells, writtenAnswers].every((list) => Array.isArray(list) && list.length === 0);
}

function damagedPictures({
  reference,
  blank,
  frame,
}: Partial<Pick<Layout, 'reference' | 'blank' | 'frame'>> = {}): string[] {
  const pictures = {
    reference,
    blank,
    'frame.marker': frame?.corners === 'markers' ? frame.marker : undefined,
  };
  return Object.entries(pictures).flatMap(([path, picture]) => {
    try {
      if (picture) unpackPicture(picture);
      return [];
    } catch {
      return [`${path}.pixels: is damaged; learn or import the layout again`];
    }
  });
}

function invalid(faults: string[]): InputError {
  const hidden = faults.length - MOST_FAULTS_SHOWN;
  const lines = [...faults.slice(0, MOST_FAULTS_SHOWN), ...(hidden > 0 ? [`and ${hidden} more`] : [])];
  const count = faults.length === 1 ? 'an error' : `${faults.length} errors`;
  return new InputError(
    `The layout has ${count}:\n${lines.map((line) => `  ${line}\n`).join('')}`,
    'The format is described in docs/layout-format.md.',
  );
}

/**
 * The layout that a parsed layout file describes.
 * @throws InputError that lists every fault with its path.
 */
export function checkLayout(value: unknown): Layout {
  if (!isObject(value) || !('blocks' in value || 'page' in value)) {
    throw new InputError('This is not a layout: it has no "blocks".', 'Make one with `grade layout learn`.');
  }
  if (typeof value.format === 'number' && value.format > NEWEST_FORMAT) {
    const problem = `The layout is of format ${value.format}, from a newer omr-grade than this one.`;
    throw new InputError(problem, 'Update omr-grade.');
  }
  const { data, error } = layoutSchema(z.unknown()).safeParse(value, { error: wording });
  const { items: blocks, faults } = checkItems(value.blocks, 'blocks', blockSchemaOf);
  const cells = checkItems(value.cells, 'cells', () => cellRowSchema).items;
  const writtenAnswers = checkItems(value.writtenAnswers, 'writtenAnswers', () => writtenAnswerSchema).items;
  const page = pageSchema.safeParse(value.page).data;
  const all = [
    ...faultsOf(error),
    ...faults,
    ...(hasNothingToRead(value) ? ['blocks: must not be empty'] : []),
    ...conflictsOf(blocks, page),
    ...writingConflictsOf({ blocks, cells, writtenAnswers }, page),
    ...damagedPictures(data),
  ];
  if (!data || all.length > 0) throw invalid(all);
  delete data.$schema;
  return { ...data, blocks: [...blocks.values()] };
}
