/** Ranges of text, and what is said of them. Offsets count UTF-16 code units. */

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Location extends Span {
  readonly uri: string;
}

export interface Edit extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Problem extends Span {
  /** The command prints no hints. */
  readonly severity: 'error' | 'warning' | 'note' | 'hint';
  readonly message: string;
  /** An editor may fade the text. */
  readonly unnecessary?: boolean;
  readonly fixes?: readonly Fix[];
  readonly related?: readonly { readonly location: Location; readonly message: string }[];
}

/** The fix that writes this text in place of the span. */
export function writing(text: string, { start, end }: Span): Fix {
  return { title: `Write \`${text}\``, edits: [{ start, end, text }] };
}

export function inOrder<Item extends Span>(items: Item[]): Item[] {
  return items.sort((a, b) => a.start - b.start);
}
