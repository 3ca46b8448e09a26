/** The chooser of the definitions whose steps are skipped. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Hideable, StepperState } from '../../server/protocol/stepper';
import { send } from './actions';

export function hiddenCount({ view, hidden }: StepperState): number {
  return view?.definitions?.filter(({ id }) => hidden.includes(id)).length ?? 0;
}

export function Hiding({ state: { view, hidden }, close }: { state: StepperState; close: () => void }): JSX.Element {
  const chooser = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => chooser.current?.querySelector('button')?.focus(), []);
  const definitions = view?.definitions ?? [];
  const choice = ({ id, name }: Hideable): JSX.Element => (
    <button key={id} aria-pressed={hidden.includes(id)} onClick={() => send({ to: 'stay', toggle: id })}>
      {name}
    </button>
  );
  const library = definitions.filter((each) => each.library);
  const applies = view?.level === 'source' || view?.level === 'core';
  return (
    <div
      class="row hiding"
      role="group"
      aria-label="Hide the steps inside"
      ref={chooser}
      onKeyDown={(event) => event.key === 'Escape' && close()}
    >
      <span class="quiet">
        {definitions.length === 0
          ? 'This statement reaches no definition.'
          : `${applies ? 'Hide' : 'At Source and Core, hide'} the steps inside`}
      </span>
      {definitions.filter((each) => !each.library).map(choice)}
      {library.length > 0 && <span class="quiet">the library’s</span>}
      {library.map(choice)}
    </div>
  );
}
