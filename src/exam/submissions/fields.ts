import { FIELD_NAMES, fieldsWithRole } from '../../layout/roles.js';
import type { Layout } from '../../layout/layout.js';
import type { FieldReading } from '../../read/reading.js';
import type { SheetCorrections } from '../corrections.js';
import type { ReadSheet } from '../results.js';

export type Fields = Record<string, FieldReading>;

const renamed = new WeakMap<Layout, [standard: string, own: string][]>();

/** The fields that the form calls by names of its own, such as `Roll` for `studentId`. */
export function renamedFields(layout: Layout): [standard: string, own: string][] {
  let pairs = renamed.get(layout);
  if (!pairs) {
    pairs = (['id', 'name', 'version'] as const).flatMap((role): [string, string][] => {
      const names = fieldsWithRole(layout, role);
      return names.length === 0 || names.includes(FIELD_NAMES[role]) ? [] : [[FIELD_NAMES[role], names[0]]];
    });
    renamed.set(layout, pairs);
  }
  return pairs;
}

/** A sheet's fields with a person's corrections. Its ID, name and version also stand under their standard names. */
export function fieldsOf(
  { reading, layout }: Pick<ReadSheet, 'reading' | 'layout'>,
  corrections?: SheetCorrections,
): Fields {
  const pairs = renamedFields(layout);
  if (pairs.length === 0 && !corrections?.fields.size) return reading.fields;
  const fields = new Map(Object.entries(reading.fields));
  for (const [name, value] of corrections?.fields ?? []) fields.set(name, { value, doubt: null });
  for (const [standard, own] of pairs) {
    const field = fields.get(corrections?.fields.has(standard) ? standard : own);
    if (field) fields.set(standard, field).set(own, field);
  }
  return Object.fromEntries(fields);
}
