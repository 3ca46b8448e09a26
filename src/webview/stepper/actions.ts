/** What the buttons and keys do. */
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { FromStepperPage, StepperState, StepView } from '../../server/protocol/stepper';
import { post } from '../shared/host';

const PLAY_MILLISECONDS = 700;

export const send: (message: FromStepperPage) => void = post;

export function atEnd({ ended, step, reached }: StepView): boolean {
  return ended && step === reached;
}

/** Each step is asked for only once the one before is shown. Any other move pauses. */
export function usePlay(state: StepperState | undefined): [playing: boolean, toggle: () => void] {
  const [playing, setPlaying] = useState(false);
  useEffect(() => {
    if (!playing) return undefined;
    if (!state?.view || atEnd(state.view)) return setPlaying(false);
    const timer = setTimeout(() => send({ to: 'neighbour', direction: 1 }), PLAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [playing, state]);
  useLayoutEffect(() => {
    const intent = state?.intent;
    if (intent?.to === 'neighbour' ? intent.direction === -1 : intent?.to !== 'stay') setPlaying(false);
  }, [state?.view?.step, state?.view?.level]);
  return [playing, () => setPlaying(!playing)];
}
