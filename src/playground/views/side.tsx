/** The half of the page beside the editor, or under it on a phone. */
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Range } from '../../client/link';
import type { Translation } from '../../server/protocol';
import type { Tab } from '../app/page-state';
import { offsetIn } from '../connection/positions';
import { codeView, markRedex } from '../editor/editor';
import type { ViewProps } from './header';

const TRANSLATIONS: readonly (readonly [Translation, string])[] = [
  ['cps', 'CPS'],
  ['need-as-control', 'Need as control'],
  ['strategies', 'Strategies'],
];

export function Side({ app, shown }: ViewProps): JSX.Element {
  const { tab, translation, library } = shown;
  const tabs: [Tab, string, () => unknown][] = [
    ['stepper', 'Stepper', () => app.turnTo('stepper')],
    ['graph', 'Graph', () => app.turnTo('graph')],
    ['translation', 'CPS', () => app.turnTo('translation')],
    ['output', 'Output', () => app.page.set({ tab: 'output' })],
  ];
  if (library) tabs.push(['library', library.name, () => app.page.set({ tab: 'library' })]);
  return (
    <section class={tab ? 'side' : 'side closed'} aria-label="Panels">
      <nav class="tabs">
        {tabs.map(([each, label, choose]) => (
          <button aria-current={each === tab} onClick={choose}>
            {label}
          </button>
        ))}
        <span class="gap" />
        {tab && (
          <button aria-label="Close the panel" title="Close the panel" onClick={() => app.page.set({ tab: undefined })}>
            ✕
          </button>
        )}
      </nav>
      <Holder element={app.panels.frames.stepper.element} visible={tab === 'stepper'} />
      <Holder element={app.panels.frames.graph.element} visible={tab === 'graph'} />
      {tab === 'translation' && (
        <div class="pane">
          <div class="row options">
            <div class="switch" role="group" aria-label="What to show">
              {TRANSLATIONS.map(([into, label]) => (
                <button aria-pressed={into === translation.into} onClick={() => app.panels.translate(into)}>
                  {label}
                </button>
              ))}
            </div>
            {translation.into === 'cps' && (
              <button
                aria-pressed={translation.literal}
                onClick={() => app.panels.translate('cps', !translation.literal)}
              >
                Keep administrative redexes
              </button>
            )}
          </div>
          <Code label="The statement at the cursor, translated" text={translation.text} />
        </div>
      )}
      {tab === 'library' && library && <Code label={library.name} text={library.text} marked={library.range} />}
      {tab === 'output' && <Output text={shown.output} running={shown.running > 0} />}
      {!tab && <Welcome />}
    </section>
  );
}

/** Takes in its element when it is first visible, and keeps it, since a frame that moves loads again. */
export function Holder({ element, visible }: { element: HTMLElement; visible: boolean }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void (visible && !element.isConnected && holder.current?.append(element)), [visible]);
  return <div class="pane" ref={holder} hidden={!visible} />;
}

function Code({ label, text, marked }: { label: string; text: string; marked?: Range }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const extensions = [
      codeView(label),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ inputmode: 'none' }),
    ];
    const view = new EditorView({ doc: text, extensions, parent: holder.current ?? undefined });
    markRedex(view, marked);
    if (marked)
      view.dispatch({ effects: EditorView.scrollIntoView(offsetIn(view.state.doc, marked.start), { y: 'center' }) });
    return () => view.destroy();
  }, [text, marked]);
  return <div class="pane" ref={holder} />;
}

function Output({ text, running }: { text: string; running: boolean }): JSX.Element {
  const pane = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => void pane.current?.scrollTo(0, pane.current.scrollHeight), [text, running]);
  return (
    <pre class="pane output" ref={pane} role="log" tabIndex={0} aria-label="Output">
      {text}
      <span class="quiet">
        {running ? 'Running…' : !text && 'Run gives a statement a minute, and shows here all that it prints.'}
      </span>
    </pre>
  );
}

function Welcome(): JSX.Element {
  return (
    <div class="pane welcome">
      <h2>A small language of control and effects</h2>
      <p>
        Each statement shows its answer as you type. Hover over <code>eval</code> to see the reduction, or click{' '}
        <b>Trace</b> above a statement to step through it here.
      </p>
      <p>
        <b>Examples</b> has a tour of <code>shift</code>, exceptions, state and handlers. <b>Share</b> makes a link to
        your program, at the step that you are looking at. All of it runs in your browser, and nothing is sent anywhere.
      </p>
      <dl>
        {[
          ['Alt+Enter', 'trace the statement; Esc comes back'],
          ['Shift+Enter', 'run it'],
          ['Ctrl+I', 'show the hover'],
          ['Ctrl+.', 'go to the fixes'],
          ['F8', 'next problem'],
          ['\\lambda, Tab', 'type λ, and likewise μ, ⟨ and others'],
        ].map(([key, meaning]) => (
          <>
            <dt>
              <kbd>{key}</kbd>
            </dt>
            <dd>{meaning}</dd>
          </>
        ))}
      </dl>
    </div>
  );
}
