import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Printed, StepperState, StepView } from '../../server/protocol/stepper';
import { type Choosing, Term } from '../shared/term';
import { countOf } from '../shared/wording';
import { atEnd, send } from './actions';
import { Fold } from './fold';
import { MetaContext } from './picture';
import { Redexes } from './redexes';
import { withinText } from './wording';

function TermCard({ title, printed, choosing }: { title: string; printed: Printed; choosing?: Choosing }): JSX.Element {
  const roles = new Set(printed.marks.map(({ role }) => role));
  const card = useRef<HTMLDivElement>(null);
  // A tall term scrolls to where the step happens. `scrollIntoView` would move the page too.
  useLayoutEffect(() => {
    const mark = card.current?.querySelector<HTMLElement>('mark.redex, mark.result');
    if (card.current && mark) card.current.scrollTop = mark.offsetTop - card.current.clientHeight / 3;
  }, [printed]);
  return (
    <section aria-label={title}>
      <div class="caption">
        <h2>{title}</h2>
        {[...roles].map((role) => (
          <mark class={role} aria-hidden="true">
            {role}
          </mark>
        ))}
      </div>
      <div class="card" ref={card} tabIndex={0}>
        <Term printed={printed} choosing={choosing} />
      </div>
    </section>
  );
}

export function Step({ view, state }: { view: StepView; state: StepperState }): JSX.Element {
  const { answer, reducing, chosen } = state;
  const [pointed, point] = useState<number>();
  const choose = (redex: number): void => send({ to: 'choose', choice: { step: view.step, redex } });
  const choosing =
    reducing && view.level !== 'outline' ? { redexes: view.redexes ?? [], pointed, point, choose } : undefined;
  return (
    <>
      <TermCard title={view.after ? 'Before' : 'Last term'} printed={view.before} choosing={choosing} />
      {choosing && (choosing.redexes.length > 0 || chosen > 0) && (
        <Redexes view={view} choosing={choosing} chosen={chosen} />
      )}
      {view.rule !== undefined && (
        <section class="rule" aria-label="Rule">
          {view.rule !== countOf(view.standsFor ?? 0, 'step') && <code class="name">{view.rule}</code>}
          <Fold step={view} />
          <div>
            {view.form && <pre class="form">{view.form}</pre>}
            {view.within && (
              <div class="within quiet">
                {withinText(view)}
                <code>{view.within.rule}</code>
              </div>
            )}
          </div>
        </section>
      )}
      {view.after && <TermCard title="After" printed={view.after} />}
      {answer && atEnd(view) && (
        <section aria-label="Answer">
          <h2>Answer</h2>
          <pre class={`card answer ${answer.holds === false ? 'stuck' : answer.status}`}>{answer.text}</pre>
        </section>
      )}
      <MetaContext view={view} />
      {view.output.length > 0 && (
        <section aria-label="Output">
          <h2>Output so far</h2>
          <div class="card output" tabIndex={0}>
            <pre>{view.output.join('\n')}</pre>
          </div>
        </section>
      )}
    </>
  );
}
