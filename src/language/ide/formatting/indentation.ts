/** How far a line is indented, from the form that its first token belongs to and the line where that form began. */
import type { AstNode } from 'langium';
import { CLOSERS } from './spacing';
import { isRuleName } from './words';
import type { Word } from './words';

export const STEP = 2;

/** Deep nesting must leave room for the text, and the file's size must stay linear. */
const DEEPEST = 60;

/** The forms whose keywords line up beneath each other. */
const KEYWORD_FORMS = new Set(['Let', 'Alloc', 'Dlet', 'If', 'Try']);
/** What follows these is the next of a sequence, and no deeper than the one before. */
const SEQUENCING = new Set(['in', ';']);
/** What follows these ends at a later keyword of the same form, and lies deeper than that keyword. */
const ENCLOSING = new Set(['let', 'alloc', 'dlet', 'dlet_r', '=', ':=', 'if', 'then', 'try']);

/** The line that a form is measured from. */
interface Anchor {
  readonly margin: number;
  /** Whether the form begins that line. Otherwise all of its later lines must lie deeper. */
  readonly leads: boolean;
}

/** Follows the tokens of a file, in order and without its comments. */
export class Indentation {
  private readonly anchors = new Map<AstNode, Anchor>();
  private previous = '';
  private margin = 0;

  /** The margins for a line that this token would begin, and for lines of comments just above it. */
  marginsFor(word: Word): { code: number; comment: number } {
    const { form, begun } = this.locate(word);
    const anchor = form && this.anchors.get(form);
    if (!form || !anchor) return { code: 0, comment: 0 };
    const deeper = (margin: number): number => Math.min(margin + STEP, DEEPEST);
    const inner = deeper(anchor.margin);
    const level = anchor.leads ? anchor.margin : inner;
    if (begun.length === 0) {
      if (CLOSERS.has(word.kind)) return { code: anchor.margin, comment: inner };
      const code = continuesForm(word) ? level : inner;
      return { code, comment: code };
    }
    const enclosed = KEYWORD_FORMS.has(form.$type) && ENCLOSING.has(this.previous);
    const code = SEQUENCING.has(this.previous) ? level : enclosed ? deeper(level) : inner;
    return { code, comment: code };
  }

  /** Takes in the next token. `margin` is given if the token begins a line. */
  pass(word: Word, margin: number | undefined): void {
    const { form, begun } = this.locate(word);
    this.margin = margin ?? this.margin;
    const leads = margin !== undefined;
    const chained = !leads && (SEQUENCING.has(this.previous) || this.previous === 'else');
    const anchor = (chained && form && this.anchors.get(form)) || { margin: this.margin, leads };
    for (const node of begun) this.anchors.set(node, anchor);
    const resumes = begun.length === 0 ? continuesForm(word) : this.previous === ';';
    if (form && leads && resumes) this.anchors.set(form, anchor);
    this.previous = isRuleName(word) ? 'NAME' : word.kind;
  }

  /** The nodes that begin at this token, and the form around them. */
  private locate({ node }: Word): { form: AstNode | undefined; begun: AstNode[] } {
    const begun: AstNode[] = [];
    let form = node;
    for (; form && !this.anchors.has(form); form = form.$container) begun.push(form);
    return { form, begun };
  }
}

function continuesForm({ kind }: Word): boolean {
  return SEQUENCING.has(kind) || kind === 'then' || kind === 'else' || kind === 'handle';
}
