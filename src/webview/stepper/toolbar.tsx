import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Direction, Intent, StepperState } from '../../server/protocol/stepper';
import { IconButton, NotationSwitch, Switch } from '../shared/controls';
import { useKeys } from '../shared/keys';
import { count } from '../shared/wording';
import { atEnd, send, usePlay } from './actions';
import { opening } from './fold';
import { hiddenCount, Hiding } from './hiding';
import { Watch } from './watch';

/** The key of each is its index. */
const LEVELS = [
  { value: 'outline', text: 'Outline', hint: 'The steps that move a context or print, with the rest folded (0)' },
  { value: 'source', text: 'Source', hint: 'Your notation, with a library operator as one step (1)' },
  { value: 'core', text: 'Core', hint: 'Every step of the calculus (2)' },
  { value: 'machine', text: 'Machine', hint: 'Every state of the abstract machine (3)' },
  { value: 'cek', text: 'CEK', hint: 'The environment machine: control, environment and continuation (4)' },
] as const;

const BACK: readonly MoveButton[] = [
  { label: 'Start', shortcut: 'Home', icon: 'M4 3v10M12 3L7 8l5 5', intent: { to: 'step', step: 0 } },
  {
    label: 'Previous control step',
    shortcut: 'Shift+ArrowLeft',
    icon: 'M8 3L3 8l5 5M13 3L8 8l5 5',
    intent: { to: 'control', direction: -1 },
  },
  { label: 'Back', shortcut: 'ArrowLeft', icon: 'M10 3L5 8l5 5', intent: { to: 'neighbour', direction: -1 } },
];

const FORWARD: readonly MoveButton[] = [
  { label: 'Forward', shortcut: 'ArrowRight', icon: 'M6 3l5 5-5 5', intent: { to: 'neighbour', direction: 1 } },
  {
    label: 'Next control step',
    shortcut: 'Shift+ArrowRight',
    icon: 'M3 3l5 5-5 5M8 3l5 5-5 5',
    intent: { to: 'control', direction: 1 },
  },
  { label: 'End', shortcut: 'End', icon: 'M12 3v10M4 3l5 5-5 5', intent: { to: 'end' } },
];

const CALLS: readonly MoveButton[] = [
  { label: 'Step over', shortcut: 'O', icon: 'M2 9a6 6 0 0 1 11.5-1.5M14 3.5v4.3H9.7M8 12v1', intent: { to: 'over' } },
  { label: 'Step out', shortcut: 'Shift+O', icon: 'M8 10V2M4.5 5.5L8 2l3.5 3.5M8 13v1', intent: { to: 'out' } },
];

interface MoveButton {
  readonly label: string;
  readonly shortcut: string;
  readonly icon: string;
  readonly intent: Intent;
}

export function Toolbar({ state }: { state: StepperState }): JSX.Element {
  const { view, notation, reducing } = state;
  const levels = LEVELS.filter(({ value }) => !reducing || (value !== 'machine' && value !== 'cek'));
  const shownLevel = reducing && view?.level === 'machine' ? 'core' : view?.level;
  const [playing, togglePlay] = usePlay(state);
  const stepField = useRef<HTMLInputElement>(null);
  const searchField = useRef<HTMLInputElement>(null);
  const hideButton = useRef<HTMLButtonElement>(null);
  const [choosing, setChoosing] = useState(false);
  const toggleChooser = (): void => {
    if (choosing) hideButton.current?.focus();
    setChoosing(!choosing);
  };
  const hidden = hiddenCount(state);
  const enter = (field: HTMLInputElement | null): void => {
    field?.focus();
    field?.select();
  };
  const search = (direction: Direction): void => {
    const text = searchField.current?.value;
    if (text) send({ to: 'match', direction, text });
    else enter(searchField.current);
  };
  const goTo = (typed: string): void => {
    const digits = typed.replace(/[\s,]/g, '');
    if (/^\d{1,15}$/.test(digits)) send({ to: 'step', step: Number(digits) });
    stepField.current?.blur();
  };
  useKeys({
    ...Object.fromEntries(
      [...BACK, ...FORWARD, ...CALLS].map(({ shortcut, intent }) => [shortcut, () => send(intent)]),
    ),
    ...Object.fromEntries(levels.map(({ value }, index) => [index, () => send({ to: 'level', level: value })])),
    Space: togglePlay,
    G: () => enter(stepField.current),
    '/': () => enter(searchField.current),
    N: () => search(1),
    'Shift+N': () => search(-1),
    H: toggleChooser,
    I: () => view?.level === 'outline' && send(opening(view)),
    E: () => send({ to: 'export' }),
    W: () => send({ to: 'writeOut' }),
  });
  const buttons = (moves: readonly MoveButton[], idle: boolean): JSX.Element[] =>
    moves.map(({ intent, ...button }) => <IconButton {...button} idle={idle} onClick={() => send(intent)} />);
  const finished = !view || atEnd(view);
  const step = view?.step ?? 0;

  return (
    <header>
      <div class="row">
        <Switch label="Level" options={levels} value={shownLevel} onChange={(level) => send({ to: 'level', level })} />
        <NotationSwitch value={notation} onChange={(chosen) => send({ to: 'stay', notation: chosen })} />
        <input
          ref={searchField}
          class="search"
          type="text"
          placeholder="Search (/)"
          aria-label="Search terms and rule names"
          title="Search terms and rule names: Enter for the next, Shift+Enter for the previous"
          onKeyDown={(event) => event.key === 'Enter' && search(event.shiftKey ? -1 : 1)}
        />
        <button
          ref={hideButton}
          title="Hide the steps inside chosen definitions (H)"
          aria-expanded={choosing}
          onClick={toggleChooser}
        >
          {hidden > 0 ? `Hiding ${count(hidden)}` : 'Hide…'}
        </button>
        <button
          title="Write the steps of this level into the file, as a derivation (W)"
          disabled={!view || shownLevel === 'machine' || shownLevel === 'cek'}
          onClick={() => send({ to: 'writeOut' })}
        >
          Write out
        </button>
        <button title="Export the trace as text, JSON, LaTeX or SVG (E)" onClick={() => send({ to: 'export' })}>
          Export…
        </button>
      </div>
      <div class="row">
        <div class="moves" role="group" aria-label="Moves">
          {buttons(BACK, step === 0)}
          <IconButton
            label={playing ? 'Pause' : 'Play'}
            shortcut="Space"
            icon={playing ? 'M5.5 3v10M10.5 3v10' : 'M4.5 2.5v11L13 8z'}
            idle={finished}
            onClick={togglePlay}
          />
          {buttons([...FORWARD, ...CALLS], finished)}
        </div>
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={view?.reached ?? 0}
          value={step}
          disabled={!view}
          onInput={(event) => send({ to: 'step', step: event.currentTarget.valueAsNumber })}
        />
        <span class="counter">
          <input
            ref={stepField}
            type="text"
            inputMode="numeric"
            aria-label="Go to step"
            title="Go to step (G)"
            size={Math.max(2, String(view?.reached ?? 0).length)}
            value={step}
            onKeyDown={(event) => event.key === 'Enter' && goTo(event.currentTarget.value)}
            onBlur={(event) => (event.currentTarget.value = String(step))}
          />
          {view && (
            <span class="quiet">
              {' '}
              of {count(view.reached)}
              {view.ended ? '' : '+'}
            </span>
          )}
        </span>
      </div>
      {choosing && <Hiding state={state} close={toggleChooser} />}
      {state.watching !== undefined && <Watch text={state.watching} />}
    </header>
  );
}
