/** The choice of a redex, for a `reduce` statement. */
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { StepView } from '../../server/protocol/stepper';
import { useKeys } from '../shared/keys';
import type { Choosing } from '../shared/term';
import { countOf } from '../shared/wording';
import { send } from './actions';
import './redexes.css';

const EXCERPT = 120;

interface Props {
  readonly view: StepView;
  readonly choosing: Choosing;
  /** How many choices the run has. */
  readonly chosen: number;
}

/** The list reaches what the mouse cannot: a redex that others cover, and any redex by keyboard. */
export function Redexes({ view, choosing: { redexes, pointed, point, choose }, chosen }: Props): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const moveFocus = (by: 1 | -1): void => {
    const buttons = [...(list.current?.querySelectorAll('button') ?? [])];
    const from = buttons.findIndex((button) => button === document.activeElement);
    buttons.at(from < 0 ? Math.min(by, 0) : (from + by) % buttons.length)?.focus();
  };
  const toStandard = (): void => send({ to: 'standard' });
  useKeys({ ArrowDown: () => moveFocus(1), ArrowUp: () => moveFocus(-1), S: toStandard });
  return (
    <section aria-label="Redexes">
      <div class="caption">
        <h2>{redexes.length > 0 ? 'Choose a redex' : 'No redex'}</h2>
        <span class="quiet">{chosen > 0 ? `${countOf(chosen, 'choice')} made` : '↑ ↓ point · Enter reduce'}</span>
        {chosen > 0 && (
          <button title="Drop every choice, and reduce in the standard order (S)" onClick={toStandard}>
            Standard order
          </button>
        )}
      </div>
      <div class="redexes" ref={list}>
        {redexes.map(({ start, end, rule }, index) => (
          <button
            class={index === pointed ? 'pointed' : undefined}
            onClick={() => choose(index)}
            onFocus={() => point(index)}
            onBlur={() => point(undefined)}
            onMouseEnter={() => point(index)}
            onMouseLeave={() => point(undefined)}
          >
            <b>{rule}</b> {start === end && <span class="quiet">in a part that is not shown</span>}
            <code>{view.before.text.slice(start, Math.min(end, start + EXCERPT)).replace(/\n */g, ' ')}</code>
          </button>
        ))}
      </div>
    </section>
  );
}
