import { OverviewRulerLane, ThemeColor, window } from 'vscode';
import type { StepResult } from '../../server/protocol/stepper';
import type { Server } from '../connection/server';

/** The current redex, in every visible editor of its file. */
export class RedexHighlight {
  private redex: StepResult['redex'];
  private readonly decoration = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('lmu.redexBackground'),
    borderColor: new ThemeColor('lmu.redexBorder'),
    borderStyle: 'solid',
    borderWidth: '0 0 2px 0',
    overviewRulerColor: new ThemeColor('lmu.redexBorder'),
    overviewRulerLane: OverviewRulerLane.Center,
  });
  private readonly subscription = window.onDidChangeVisibleTextEditors(() => this.show(this.redex));

  constructor(private readonly server: Server) {}

  show(redex: StepResult['redex']): void {
    this.redex = redex;
    const document = redex && this.server.documentAt(redex.uri);
    for (const editor of window.visibleTextEditors) {
      const ranges = redex && editor.document === document ? [this.server.rangeOf(redex.range)] : [];
      editor.setDecorations(this.decoration, ranges);
    }
  }

  dispose(): void {
    this.subscription.dispose();
    this.decoration.dispose();
  }
}
