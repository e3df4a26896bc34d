/** What each learning system's importer expects. None has been tried against a live system. */
import type { Table } from './tables.js';

export const GRADEBOOKS = ['canvas', 'moodle', 'blackboard', 'brightspace'] as const;

export type Gradebook = (typeof GRADEBOOKS)[number];

/** A column for scores that the gradebook's own export has. */
export interface ExportedColumn {
  name: string;
  /** What full marks are in it, where the export says so. */
  worth?: number;
  /** Whether the gradebook fills it itself, or wants something else than a number in it. */
  isClosed?: boolean;
}

export interface Format {
  title: string;
  /** The columns that tell whose row it is, in order. A roster from this gradebook gives those it has. */
  identity: string[];
  /** A roster with all the headers of one of these lists counts as one from this gradebook. */
  telltales: string[][];
  /** The same columns for any other roster. */
  fallback: Record<string, 'id' | 'name' | null>;
  /** `possible` is the column's cell in the row of points possible. Null for a column of another kind. */
  column(header: string, possible: string): ExportedColumn | null;
  scoreColumn(name: string, worth: number, existing?: string): string;
  /** Names that the importer passes over, and how to spell one so that it does not. */
  reserved?: { pattern: RegExp; respell(name: string): string };
  /** Whether it takes a score above the column's worth, as extra credit. */
  takesExtraCredit: boolean;
  /** The header of a text column that marks a score in doubt. A gradebook without one is given no such score. */
  statusColumn?(name: string): string;
  /** Adds the rows or columns that the gradebook needs around the scores. */
  frame?(table: Table, worth: number): Table;
  /** What to say where the roster has no column for the scores. */
  withoutColumn?: string;
}

/** `100.00`, `20,00`, `1,000.00` or `1.000,00`. */
export function localNumber(text = ''): number | undefined {
  const [, whole, decimals = '0'] = /^(-?\d[\d.,' ]*?)(?:[.,](\d{1,2}|\d{4,}))?$/.exec(text.trim()) ?? [];
  return whole === undefined ? undefined : Number(`${whole.replace(/[^\d-]/g, '')}.${decimals}`);
}

const CANVAS_TOTALS = /(Current|Final) (Score|Points|Grade)/gi;

export const FORMATS: Record<Gradebook, Format> = {
  canvas: {
    title: 'Canvas',
    identity: [
      'Student',
      'LastName',
      'FirstName',
      'ID',
      'SIS User ID',
      'SIS Login ID',
      'Integration ID',
      'Root Account',
      'Section',
    ],
    telltales: [['SIS Login ID'], ['Student', 'ID', 'SIS User ID', 'Section']],
    fallback: { Student: 'name', ID: null, 'SIS User ID': 'id', 'SIS Login ID': null, Section: null },
    column(header, possible) {
      const name = /^(.*?)\s*\(\d+\)$/.exec(header)?.[1];
      const worth = localNumber(possible);
      // A calculated column has "(read only)" for its points, in the teacher's language.
      return name === undefined ? null : { name, worth, isClosed: worth === undefined && possible !== '' };
    },
    scoreColumn: (name, _, existing) => existing ?? name,
    reserved: {
      pattern: new RegExp(CANVAS_TOTALS, 'i'),
      respell: (name) => name.replace(CANVAS_TOTALS, '$1-$2'),
    },
    takesExtraCredit: true,
    frame: ([headers, ...rows], worth) => {
      const possible = ['    Points Possible', ...headers.slice(2).map(() => ''), worth];
      return [headers, possible, ...rows];
    },
  },
  moodle: {
    title: 'Moodle',
    identity: ['First name', 'Last name', 'ID number', 'Username', 'Email address'],
    telltales: [['ID number'], ['Email address']],
    fallback: { 'ID number': 'id', Name: 'name' },
    column(header) {
      const name = /^(?:(?:Assignment|Quiz): )?(.*?) \(Real\)$/.exec(header)?.[1];
      return name === undefined ? null : { name, isClosed: / total$/i.test(name) };
    },
    scoreColumn: (name) => name,
    takesExtraCredit: false,
    statusColumn: (name) => `${name} (Feedback)`,
  },
  blackboard: {
    title: 'Blackboard',
    identity: ['Last Name', 'First Name', 'Username', 'Student ID'],
    telltales: [['Username']],
    fallback: { Username: 'id' },
    column(header) {
      const [, name, details = ''] = /^(.*?)\s*(?:\[[^:\]]*:([^\]]*)\])?\s*\|\d+$/.exec(header) ?? [];
      const [, upTo, points, display] = /^\s*(\D*)([\d.,]*)\s*(.*)$/.exec(details) ?? [];
      const isClosed =
        Boolean(upTo) ||
        /Letter|Text|Complete/i.test(display) ||
        /^(?:Weighted )?Total$|^Overall Grade$/i.test(name);
      return name === undefined
        ? null
        : { name, worth: /Percent/i.test(display) ? 100 : localNumber(points), isClosed };
    },
    scoreColumn: (name, worth, existing) => existing ?? `${name} [Total Pts: ${worth} Score]`,
    takesExtraCredit: true,
    withoutColumn:
      'Blackboard will make a text column worth no points. Create the column there, export it as the roster, and give its name as the assignment.',
  },
  brightspace: {
    title: 'Brightspace',
    identity: ['OrgDefinedId', 'Username'],
    telltales: [['OrgDefinedId'], ['Username']],
    fallback: { OrgDefinedId: 'id' },
    column(header) {
      const name = /^(.*?) Points Grade\b/i.exec(header)?.[1];
      const worth = localNumber(/MaxPoints:\s*([\d.,]+)/i.exec(header)?.[1]);
      return name === undefined ? null : { name, worth, isClosed: /<(?:Calculated|Formula)/i.test(header) };
    },
    scoreColumn: (name) => `${name} Points Grade`,
    takesExtraCredit: false,
    frame: (table) => table.map((row, place) => [...row, place === 0 ? 'End-of-Line Indicator' : '#']),
  },
};
