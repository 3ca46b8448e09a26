import { useLayoutEffect } from 'preact/hooks';

/** Keys are named as in `aria-keyshortcuts`. Those that the focused control needs are left to it. */
export function useKeys(actions: Readonly<Record<string, () => void>>): void {
  useLayoutEffect(() => {
    const press = (event: KeyboardEvent): void => {
      const { key, target } = event;
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (target instanceof HTMLInputElement && target.type !== 'range') {
        if (key === 'Escape') target.blur();
        return;
      }
      if (key === ' ' && target instanceof Element && target.matches('button, summary')) return;
      const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
      const action = (event.shiftKey ? actions[`Shift+${name}`] : undefined) ?? actions[name];
      if (!action) return;
      event.preventDefault();
      action();
    };
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  });
}
