import type { JSX } from 'preact';
import type { Direction } from '../../server/protocol/stepper';
import { IconButton } from '../shared/controls';
import { useKeys } from '../shared/keys';
import { send } from './actions';

/** The subterm of "Trace to here", and the moves to the other times that it is the redex. */
export function Watch({ text }: { text: string }): JSX.Element {
  const go = (direction: Direction) => (): void => send({ to: 'redex', direction });
  const forget = (): void => send({ to: 'stay', unwatch: true });
  useKeys({ T: go(1), 'Shift+T': go(-1), X: forget });
  return (
    <div class="row watch" role="group" aria-label="Trace to here">
      <span class="quiet">Stops at</span>
      <code title={text}>{text}</code>
      <button title="The previous time that it is the redex (Shift+T)" aria-keyshortcuts="Shift+T" onClick={go(-1)}>
        Previous
      </button>
      <button title="The next time that it is the redex (T)" aria-keyshortcuts="T" onClick={go(1)}>
        Next
      </button>
      <IconButton label="Forget this term" shortcut="X" icon="M4 4l8 8M12 4l-8 8" onClick={forget} />
    </div>
  );
}
