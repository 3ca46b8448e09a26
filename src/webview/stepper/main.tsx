import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { StepperState } from '../../server/protocol/stepper';
import { mount, useColumns, useHostState } from '../shared/host';
import { send } from './actions';
import { Chart } from './chart';
import { Derivation } from './derivation';
import { Step } from './step';
import { Toolbar } from './toolbar';
import { announcement, noticeOf } from './wording';
import './stepper.css';

const NARROWEST = 20;

function Page(): JSX.Element {
  const state = useHostState<StepperState>();
  const ruler = useRef<HTMLDivElement>(null);
  useColumns(ruler, (columns) => send({ to: 'stay', width: Math.max(NARROWEST, columns) }));
  const notice = state && noticeOf(state);
  const goOn = notice?.goOn;
  return (
    <>
      {state && <Toolbar state={state} />}
      <main>
        <h1 title={state?.heading}>{state ? (state.heading ?? 'Stepper') : 'Making the first steps…'}</h1>
        {notice && (
          <p class="notice">
            {notice.text}
            {goOn && (
              <button class="primary" onClick={() => send(goOn)}>
                Go on
              </button>
            )}
          </p>
        )}
        <div class="columns">
          {state?.view?.steps && <Derivation lines={state.view.steps} />}
          <div>
            <div class="ruler" ref={ruler} aria-hidden="true">
              <span />
            </div>
            {state?.view && <Step view={state.view} state={state} />}
          </div>
        </div>
        <Chart state={state} />
        <p class="keys quiet">
          ← → step · Shift+← → control step · O over · Shift+O out · Home, End · Space play ·{' '}
          {state?.reducing ? '0 1 2' : '0 1 2 3'} level · H hide · G go to · / search
        </p>
      </main>
      <div class="spoken" role="status">
        {state && announcement(state)}
      </div>
    </>
  );
}

mount(<Page />);
