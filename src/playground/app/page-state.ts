/** What the page shows around the editor. The controllers change it, and the components draw it. */
import type { Range } from '../../client/link';
import type { Notation, Translation } from '../../server/protocol';

export type Tab = 'stepper' | 'graph' | 'translation' | 'output' | 'library';

export interface Notice {
  readonly text: string;
  readonly choices?: readonly { readonly label: string; readonly act: () => void }[];
}

export interface Shown {
  readonly name: string;
  /** An example or a link that has not been edited is none of the visitor's files, and nor is one that another tab `removed`. */
  readonly origin: 'own' | 'example' | 'link' | 'removed';
  /** The storage refused its latest text. */
  readonly atRisk: boolean;
  readonly names: readonly string[];
  readonly theme: 'light' | 'dark';
  readonly notation: Notation;
  readonly tab: Tab | undefined;
  readonly translation: { readonly into: Translation; readonly literal: boolean; readonly text: string };
  readonly library: { readonly name: string; readonly text: string; readonly range: Range } | undefined;
  readonly output: string;
  readonly running: number;
  readonly notice: Notice | undefined;
  /** The fragment of the link in the Share dialog. */
  readonly sharing: { readonly fragment: string; readonly imports: boolean } | undefined;
}

export class PageState {
  onChange: (shown: Shown) => void = () => undefined;

  constructor(public shown: Shown) {}

  set(change: Partial<Shown>): void {
    this.onChange((this.shown = { ...this.shown, ...change }));
  }

  say(text: string, choices?: Notice['choices']): void {
    this.set({ notice: { text, choices } });
  }
}
