/** The states that Undo and Redo move between. */
export interface History<State> {
  past: State[];
  present: State;
  future: State[];
  /** Changes in a row that have the same key, such as the steps of a held arrow key, are undone together. */
  key?: string;
}

/** Far more than anyone takes back, and little memory, as states share what did not change. */
const MOST_KEPT = 500;

export const historyOf = <State>(present: State): History<State> => ({ past: [], present, future: [] });

export function recorded<State>(history: History<State>, present: State, key?: string): History<State> {
  const goesOn = key !== undefined && key === history.key;
  const past = goesOn ? history.past : [...history.past, history.present].slice(-MOST_KEPT);
  return { past, present, future: [], key };
}

export function undone<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redone<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
