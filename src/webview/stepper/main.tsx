import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { StepperState } from '../../server/protocol/stepper';
import { mount, useColumns, useHostState } from '../shared/host';
import { send } from './actions';
import { Chart } from './chart';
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
        <div class="ruler" ref={ruler} aria-hidden="true">
          <span />
        </div>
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
        {state?.view && <Step view={state.view} state={state} />}
        <Chart state={state} />
        <p class="keys quiet">
          ← → step · Shift+← → control step · Home, End · Space play · {state?.reducing ? '1 2' : '1 2 3'} level · G go
          to · / search
        </p>
      </main>
      <div class="spoken" role="status">
        {state && announcement(state)}
      </div>
    </>
  );
}

mount(<Page />);
