/** Each statement's answer at the end of its line, with its details on hover. */
import { LSPPlugin } from '@codemirror/lsp-client';
import { type Extension, StateEffect, StateField, type Text, type Transaction } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, hoverTooltip, ViewPlugin, WidgetType } from '@codemirror/view';
import type { Tooltip, ViewUpdate } from '@codemirror/view';
import { afterEdit, afterReport, byLastLine, drawnAs, GRACE_MILLISECONDS } from '../../client/shown-answers';
import { type Edit, type Look, type ShownAnswer, withoutDoubtsUpTo } from '../../client/shown-answers';
import { rangeIn } from '../connection/positions';
import { contextOf } from './context';

type Answers = readonly ShownAnswer[];

const change = StateEffect.define<(answers: Answers) => Answers>();

const shown = StateField.define<Answers>({
  create: () => [],
  update(before, transaction) {
    const now = performance.now();
    const moved = editsOf(transaction).reduce((answers, edit) => afterEdit(answers, edit, now), before);
    return transaction.effects.reduce(
      (answers, effect) => (effect.is(change) ? effect.value(answers) : answers),
      moved,
    );
  },
});

/** The last comes first, so that none moves the next. */
function editsOf({ changes, startState }: Transaction): Edit[] {
  const edits: Edit[] = [];
  changes.iterChanges((from, to, _from, _to, inserted) =>
    edits.push({ range: rangeIn(startState.doc, { from, to }), text: inserted.toString() }),
  );
  return edits.reverse();
}

class AnswerWidget extends WidgetType {
  constructor(
    private readonly label: string,
    private readonly look: Look,
  ) {
    super();
  }

  override eq(other: AnswerWidget): boolean {
    return other.label === this.label && other.look === this.look;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    const element = document.createElement('span');
    element.className = `answer ${this.look}`;
    element.textContent = this.label;
    return element;
  }
}

function decorations(doc: Text, answers: Answers): DecorationSet {
  const widgets = [...byLastLine(answers)].flatMap(([line, group]) => {
    if (line >= doc.lines) return [];
    const { label, look } = drawnAs(group);
    return Decoration.widget({ widget: new AnswerWidget(label, look), side: 1 }).range(doc.line(line + 1).to);
  });
  return Decoration.set(widgets, true);
}

const following = ViewPlugin.define((view) => {
  const { connection, uri } = contextOf(view);
  const apply = (update: (answers: Answers) => Answers): void => view.dispatch({ effects: change.of(update) });
  return {
    destroy: connection.on('lmu/answers', (report) => {
      if (report.uri === uri && connection.isCurrent(uri, report.version)) apply((old) => afterReport(old, report));
    }),
    update({ docChanged }: ViewUpdate): void {
      const now = performance.now();
      if (docChanged) setTimeout(() => apply((answers) => withoutDoubtsUpTo(answers, now)), GRACE_MILLISECONDS);
    },
  };
});

function detailsAt(view: EditorView, pos: number, side: -1 | 1): Tooltip | null {
  const line = view.state.doc.lineAt(pos);
  const answers = side > 0 && pos === line.to ? byLastLine(view.state.field(shown)).get(line.number - 1) : undefined;
  if (!answers) return null;
  const dom = document.createElement('div');
  dom.className = 'cm-lsp-documentation';
  dom.innerHTML = LSPPlugin.get(view)?.docToHTML(answers.map(({ details }) => details).join('\n\n'), 'markdown') ?? '';
  return { pos, above: true, create: () => ({ dom }) };
}

export const inlineAnswers: Extension = [
  shown,
  following,
  EditorView.decorations.compute([shown, 'doc'], (state) => decorations(state.doc, state.field(shown))),
  hoverTooltip(detailsAt, { hideOnChange: true }),
];
