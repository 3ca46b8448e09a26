/** A bar under the editor with the problem and the actions at the cursor, for a keyboard or a finger, which cannot hover. */
import { forEachDiagnostic, setDiagnosticsEffect } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { type EditorView, keymap, type Panel, showPanel } from '@codemirror/view';
import { actionButtons } from './actions';
import { button, withCode } from './context';

const SETTLE_MILLISECONDS = 200;
/** The protocol's number for a request that the user did not make. */
const AUTOMATIC = 2;

/** Those that a phone's keyboard hides or lacks. */
const SYMBOLS = ['\\', '^', '_', '[', ']', '⟨', '⟩', 'λ', 'μ₀', '-->', '==>'];

function cursorBar(view: EditorView): Panel {
  const part = (className: string): HTMLElement => Object.assign(document.createElement('div'), { className });
  const [dom, problem, actions, symbols] = [part('cursor-bar'), part('problem'), part('actions'), part('symbols')];
  problem.role = 'status';
  symbols.append(...SYMBOLS.map((symbol) => button(symbol, () => view.dispatch(view.state.replaceSelection(symbol)))));
  // The editor keeps the focus, and so the phone its keyboard.
  for (const row of [actions, symbols]) row.onmousedown = (event): void => event.preventDefault();
  actions.onkeydown = ({ key }): void => void (key === 'Escape' && view.focus());
  dom.append(problem, actions, symbols);

  let timer: number | undefined;
  let asking = new AbortController();
  const stop = (): void => {
    clearTimeout(timer);
    asking.abort();
  };
  const refresh = async (): Promise<void> => {
    const { signal } = (asking = new AbortController());
    const found = problemNear(view);
    problem.replaceChildren(...(found ? withCode(found.message) : []));
    problem.dataset.severity = found?.severity;
    const { main } = view.state.selection;
    const buttons = await actionButtons(view, main.empty && found ? found : main, { triggerKind: AUTOMATIC }, signal);
    const titles = (elements: Iterable<Element>): string =>
      JSON.stringify([...elements].map((each) => each.textContent));
    const keepsFocus = actions.contains(document.activeElement) && titles(actions.children) === titles(buttons);
    if (!signal.aborted && !keepsFocus) actions.replaceChildren(...buttons);
  };
  return {
    dom,
    update({ docChanged, selectionSet, transactions }): void {
      const reported = transactions.some(({ effects }) => effects.some((effect) => effect.is(setDiagnosticsEffect)));
      if (!docChanged && !selectionSet && !reported) return;
      stop();
      if (docChanged) actions.replaceChildren();
      timer = window.setTimeout(() => void refresh(), SETTLE_MILLISECONDS);
    },
    destroy: stop,
  };
}

interface Found {
  readonly from: number;
  readonly to: number;
  readonly message: string;
  readonly severity: string;
}

/** The nearest on the cursor's line. */
function problemNear({ state }: EditorView): Found | undefined {
  const { head } = state.selection.main;
  const line = state.doc.lineAt(head);
  const found: Found[] = [];
  forEachDiagnostic(state, ({ message, severity }, from, to) => {
    if (from <= line.to && line.from <= to) found.push({ from, to, message, severity });
  });
  const distance = ({ from, to }: Found): number => Math.max(from - head, head - to, 0);
  return found.sort((a, b) => distance(a) - distance(b))[0];
}

function focusActions(view: EditorView): boolean {
  view.dom.querySelector<HTMLElement>('.cursor-bar .actions button')?.focus();
  return true;
}

export const cursorActions: Extension = [showPanel.of(cursorBar), keymap.of([{ key: 'Mod-.', run: focusActions }])];
