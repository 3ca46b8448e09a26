import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Printed, StepperState, StepView } from '../../server/protocol-stepper';
import { Term } from '../shared/term';
import { atEnd } from './actions';
import { MetaContext } from './picture';
import { withinText } from './wording';

function TermCard({ title, printed }: { title: string; printed: Printed }): JSX.Element {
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
        <Term printed={printed} />
      </div>
    </section>
  );
}

export function Step({ view, answer }: { view: StepView; answer: StepperState['answer'] }): JSX.Element {
  return (
    <>
      <TermCard title={view.after ? 'Before' : 'Last term'} printed={view.before} />
      {view.rule !== undefined && (
        <section class="rule" aria-label="Rule">
          <code class="name">{view.rule}</code>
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
