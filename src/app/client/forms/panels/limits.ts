/** The most that the editor's fields take. Each is within what a layout file allows, and above any real form. */
export const MOST = {
  question: 9999,
  groups: 300,
  choices: 100,
  cells: 100,
  nameLength: 100,
  labelLength: 40,
};
