import type { JSX } from 'preact';
import type { Intent, ListedStep } from '../../server/protocol/stepper';
import { countOf } from '../shared/wording';
import { send } from './actions';

type Outlined = Pick<ListedStep, 'sourceStep' | 'standsFor'>;

/** The move that opens a step of the outline. */
export function opening({ sourceStep }: Outlined): Intent {
  return { to: 'level', level: 'source', step: sourceStep };
}

/** How many steps of `source` a folded step stands for. A click opens it. */
export function Fold({ step, tabIndex }: { step: Outlined; tabIndex?: number }): JSX.Element | null {
  const { standsFor = 1 } = step;
  if (standsFor === 1) return null;
  const open = (event: Event): void => {
    event.stopPropagation();
    send(opening(step));
  };
  const steps = countOf(standsFor, 'step');
  return (
    <button
      class="fold"
      aria-label={`Open ${steps}`}
      title="Open these steps at Source (I)"
      tabIndex={tabIndex}
      onClick={open}
    >
      {steps}
    </button>
  );
}
