import type { Table } from './tables.js';

export const GRADEBOOKS = ['canvas', 'moodle', 'blackboard', 'brightspace'] as const;

export type Gradebook = (typeof GRADEBOOKS)[number];

export interface Format {
  /** The columns that tell whose row it is, in order. A roster from this gradebook gives those it has. */
  identity: string[];
  /** A roster with any of these counts as one from this gradebook. */
  telltales: string[];
  /** The same columns for any other roster. */
  fallback: Record<string, 'id' | 'name' | null>;
  /** Matches the header of an existing column, with its name as the first group. */
  column?: RegExp;
  scoreColumn(name: string, maxScore: number, existing?: string): string;
  /** The header of a text column. A gradebook without one is given no score that is in doubt. */
  statusColumn?(name: string): string;
  /** Adds the rows or columns that the gradebook needs around the scores. */
  frame?(table: Table, maxScore: number): Table;
  /** What to say when the roster has no column for the scores. */
  withoutColumn?: string;
}

export const FORMATS: Record<Gradebook, Format> = {
  canvas: {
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
    telltales: ['SIS Login ID'],
    fallback: { Student: 'name', ID: null, 'SIS User ID': 'id', 'SIS Login ID': null, Section: null },
    column: /^(.*?)\s*\(\d+\)$/,
    scoreColumn: (name, _, existing) => existing ?? name,
    frame: ([headers, ...rows], maxScore) => {
      const possible = ['    Points Possible', ...headers.slice(2).map(() => ''), maxScore];
      return [headers, possible, ...rows];
    },
  },
  moodle: {
    identity: ['First name', 'Last name', 'ID number', 'Username', 'Email address'],
    telltales: ['ID number', 'Email address'],
    fallback: { 'ID number': 'id', Name: 'name' },
    scoreColumn: (name) => name,
    statusColumn: (name) => `${name} (Feedback)`,
  },
  blackboard: {
    identity: ['Last Name', 'First Name', 'Username', 'Student ID'],
    telltales: ['Username'],
    fallback: { Username: 'id' },
    column: /^(.*?)\s*(?:\[Total Pts.*\])?\s*\|\d+$/i,
    scoreColumn: (name, maxScore, existing) => existing ?? `${name} [Total Pts: ${maxScore} Score]`,
    withoutColumn:
      'Blackboard will make a text column worth no points. Create the column there, export it as the roster, and name it with --assignment.',
    statusColumn: (name) => `${name} status`,
  },
  brightspace: {
    identity: ['OrgDefinedId', 'Username'],
    telltales: ['OrgDefinedId', 'Username'],
    fallback: { OrgDefinedId: 'id' },
    column: /^(.*?) Points Grade\b/i,
    scoreColumn: (name) => `${name} Points Grade`,
    frame: (table) => table.map((row, place) => [...row, place === 0 ? 'End-of-Line Indicator' : '#']),
  },
};
