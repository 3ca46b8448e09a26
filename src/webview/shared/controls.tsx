import type { JSX } from 'preact';
import type { Notation } from '../../server/protocol/stepper';
import { useKeys } from './keys';

interface IconButtonProps {
  /** A path on a square of 16. */
  readonly icon: string;
  readonly label: string;
  readonly shortcut: string;
  readonly idle?: boolean;
  readonly onClick: () => void;
}

/** An `idle` button is not `disabled`, which would throw the keyboard's focus off it. */
export function IconButton({ icon, label, shortcut, idle, onClick }: IconButtonProps): JSX.Element {
  const title = `${label} (${shortcut.replace('Arrow', '')})`;
  return (
    <button
      class="icon"
      aria-label={label}
      aria-keyshortcuts={shortcut}
      title={title}
      aria-disabled={idle}
      onClick={idle ? undefined : onClick}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={icon} />
      </svg>
    </button>
  );
}

interface SwitchProps<Value> {
  readonly label: string;
  readonly options: readonly { readonly value: Value; readonly text: string; readonly hint: string }[];
  readonly value: Value | undefined;
  readonly onChange: (value: Value) => void;
}

export function Switch<Value>({ label, options, value, onChange }: SwitchProps<Value>): JSX.Element {
  return (
    <div class="switch" role="group" aria-label={label}>
      {options.map((option) => (
        <button aria-pressed={option.value === value} title={option.hint} onClick={() => onChange(option.value)}>
          {option.text}
        </button>
      ))}
    </div>
  );
}

const NOTATIONS = [
  { value: 'ascii', text: 'ASCII', hint: 'Switch notation (U)' },
  { value: 'unicode', text: 'Unicode', hint: 'Switch notation (U)' },
] as const;

export function NotationSwitch({ value, onChange }: Pick<SwitchProps<Notation>, 'value' | 'onChange'>): JSX.Element {
  useKeys({ U: () => onChange(value === 'ascii' ? 'unicode' : 'ascii') });
  return <Switch label="Notation" options={NOTATIONS} value={value} onChange={onChange} />;
}
