import { useLayoutEffect } from 'preact/hooks';

/** With Shift a digit's key gives a sign on most keyboards, and is known by its place. */
function nameOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string | null {
  if (ctrlKey || metaKey) return key.toLowerCase() === 'z' && !shiftKey ? 'undo' : null;
  if (altKey) return null;
  return (shiftKey && /^Digit(\d)$/.exec(code)?.[1]) || key.toLowerCase();
}

/** Whether the control that has the focus needs the key itself. */
function isTaken(name: string, target: EventTarget | null): boolean {
  if (target instanceof HTMLSelectElement) return name !== 'undo';
  if (target instanceof HTMLTextAreaElement) return true;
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

/**
 * By the key's name in lower case, or `undo`. Only arrows repeat, so that a held Enter accepts nothing unseen.
 * `withShift` is false where Shift was needed to type a digit at all, as on a French keyboard.
 */
export function useShortcuts(actions: Record<string, ((withShift: boolean) => void) | undefined>): void {
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent) => {
      const name = nameOf(event);
      if (name === null || event.defaultPrevented || isTaken(name, event.target) || !actions[name]) return;
      event.preventDefault();
      if (!event.repeat || name.startsWith('arrow')) actions[name](event.shiftKey && !/^\d$/.test(event.key));
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  });
}
