import { useLayoutEffect } from 'preact/hooks';

function nameOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string | null {
  if (ctrlKey || metaKey) return key.toLowerCase() === 'z' && !shiftKey ? 'undo' : null;
  return altKey ? null : key.toLowerCase();
}

/** Whether the control that has the focus needs the key itself. */
function isTaken(name: string, target: EventTarget | null): boolean {
  if (target instanceof HTMLSelectElement) return name !== 'undo';
  if (target instanceof HTMLInputElement && target.type !== 'checkbox') {
    const { value, dataset, selectionStart, selectionEnd } = target;
    if (value !== (dataset.initial ?? '')) return true;
    // In a field that is as it was, an arrow is free once the caret can go no further.
    if (name === 'arrowleft') return selectionEnd !== 0;
    if (name === 'arrowright') return selectionStart !== value.length;
    return name !== 'undo';
  }
  return name === 'enter' && target instanceof Element && target.matches('a, button, summary');
}

/** By the key's name in lower case, or `undo`. Only arrows repeat, so that a held Enter accepts nothing unseen. */
export function useShortcuts(actions: Record<string, (() => void) | undefined>): void {
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent) => {
      const name = nameOf(event);
      if (name === null || event.defaultPrevented || isTaken(name, event.target) || !actions[name]) return;
      event.preventDefault();
      if (!event.repeat || name.startsWith('arrow')) actions[name]();
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  });
}
