export interface Change {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

/** A piece of a document that is followed through edits. */
export class TrackedSpan {
  /** What the latest change put in place of the whole span. */
  private replacement?: [number, number];

  constructor(
    public start: number,
    public end: number,
    private readonly text: string,
  ) {}

  /** `whole` is the document after the changes. Text that is cut and comes back, or is moved, is found again. */
  follow(changes: readonly Change[], whole: string): void {
    for (const change of changes) this.shift(change);
    if (this.start < this.end) return;
    // Only new text counts: a twin that was there all along is another statement.
    const { text } = this;
    const back = changes.find((change) => change.text.includes(text));
    const at = back ? whole.indexOf(text, back.rangeOffset) : -1;
    if (at >= 0) [this.start, this.end] = [at, at + text.length];
    else if (this.replacement) [this.start, this.end] = this.replacement;
  }

  private shift({ rangeOffset: from, rangeLength, text }: Change): void {
    const to = from + rangeLength;
    const growth = text.length - rangeLength;
    this.replacement = from === this.start && to === this.end && text ? [from, from + text.length] : undefined;
    if (to <= this.start) [this.start, this.end] = [this.start + growth, this.end + growth];
    else if (from <= this.start && to >= this.end) this.start = this.end = from;
    else if (from < this.end) [this.start, this.end] = [Math.min(this.start, from), Math.max(this.end, to) + growth];
  }
}
