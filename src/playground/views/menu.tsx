import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

/** A list of buttons that drops down. The arrow keys move in it, and a choice, Escape or a click outside closes it. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  const menu = useRef<HTMLDetailsElement>(null);
  const close = (): void => menu.current?.removeAttribute('open');
  useEffect(() => {
    const leave = ({ target }: Event): void => void (menu.current?.contains(target as Node) || close());
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin']) document.addEventListener(type, leave, listening);
    // A click in a frame shows only as this.
    addEventListener('blur', close, listening);
    return () => listening.abort();
  }, []);
  const closeToButton = (): void => {
    close();
    menu.current?.querySelector('summary')?.focus();
  };
  const press = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') return closeToButton();
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!direction || !menu.current) return;
    event.preventDefault();
    menu.current.open = true;
    const items = [...menu.current.querySelectorAll('button')];
    const now = items.indexOf(event.target as HTMLButtonElement);
    items.at(now < 0 && direction < 0 ? -1 : (now + direction) % items.length)?.focus();
  };
  return (
    <details class="menu" ref={menu} onKeyDown={press}>
      <summary>{label}</summary>
      <div class="items" onClickCapture={({ target }) => (target as Element).closest('button') && closeToButton()}>
        {children}
      </div>
    </details>
  );
}

interface ItemProps {
  readonly label: string;
  readonly hint?: string;
  readonly current?: boolean;
  readonly act: () => void;
}

export function Item({ label, hint, current, act }: ItemProps): JSX.Element {
  return (
    <button aria-current={current} onClick={act}>
      <span>{label}</span> {hint && <small class="quiet">{hint}</small>}
    </button>
  );
}
