/** The steps so far. Each line has a term, and the rule that its marked redex takes to the next. */
import { Fragment, type JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ListedStep } from '../../server/protocol/stepper';
import { Term } from '../shared/term';
import { count, countOf } from '../shared/wording';
import { send } from './actions';
import { Fold } from './fold';
import './derivation.css';

function Line({ line, current }: { line: ListedStep; current: boolean }): JSX.Element {
  const { step, rule, term } = line;
  // Only the current line is a tab stop, since the arrow keys reach the others.
  return (
    <li class="line" aria-current={current ? 'step' : undefined} onClick={() => send({ to: 'step', step })}>
      <button class="number" aria-label={`Step ${step}`} tabIndex={current ? 0 : -1}>
        {count(step)}
      </button>
      <span class="by">
        {rule !== countOf(line.standsFor ?? 0, 'step') && <code title={rule}>{rule}</code>}
        <Fold step={line} tabIndex={-1} />
      </span>
      <Term printed={term} inline />
    </li>
  );
}

export function Derivation({ lines }: { lines: readonly ListedStep[] }): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => {
    const element = list.current;
    const current = element?.lastElementChild;
    if (element && current instanceof HTMLElement) element.scrollTop = current.offsetTop;
  }, [lines]);
  const first = lines[0]?.step ?? 0;
  return (
    <nav class="derivation" aria-label="Steps so far">
      <h2>Steps so far</h2>
      <ol ref={list}>
        {first > 0 && (
          <li class="gap">
            <button onClick={() => send({ to: 'step', step: first - 1 })}>{countOf(first, 'earlier step')}…</button>
          </li>
        )}
        {lines.map((line, index) => {
          const skipped = line.step - (lines[index - 1]?.step ?? first - 1) - 1;
          return (
            <Fragment key={line.step}>
              {skipped > 0 && <li class="gap quiet">{countOf(skipped, 'hidden step')}</li>}
              <Line line={line} current={index === lines.length - 1} />
            </Fragment>
          );
        })}
      </ol>
    </nav>
  );
}
