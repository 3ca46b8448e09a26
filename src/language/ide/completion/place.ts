/** What may come after some tokens. It needs no tree, so any text will do. */
import type { Token } from '../../syntax/scanner';
import { BRACKETS, OPENING, STEP_ARROWS } from '../../syntax/spellings';

/**
 * `target` is after a command's `[`, `mu` is the name after that keyword, and `new` is a name being declared.
 * `rule` is after a step's `by`, and `step` is after that rule or a `?`, where no term can go on.
 */
export type Expecting = 'term' | 'pattern' | 'command' | 'target' | 'prompt' | 'mu' | 'new' | 'rule' | 'step';

export interface Place {
  readonly expecting: Expecting;
  /** The token that the innermost unfinished form waits for. */
  readonly awaited: string | undefined;
}

/** A part of a form, and the token that ends it. The last part of an open form has none. */
type Part = readonly [expecting: Expecting, until?: string];

const form = (...parts: Part[]): readonly Part[] => parts;
const DELIMITER = form(['prompt', '.'], ['command']);
const DLET = form(['prompt', '='], ['term', 'in'], ['term']);
const DEFINITION = form(['new', 'NAME'], ['pattern', '='], ['term']);

const FORMS: ReadonlyMap<string, readonly Part[]> = new Map([
  ['def', DEFINITION],
  ['macro', form(['new', 'NAME'], ['new', '='], ['term'])],
  ['\\', form(['pattern', '.'], ['term'])],
  ['mu', form(['mu', '.'], ['command'])],
  ['mu_0', DELIMITER],
  ['mu_r', DELIMITER],
  ['let', form(['pattern', '='], ['term', 'in'], ['term'])],
  ['if', form(['term', 'then'], ['term', 'else'], ['term'])],
  ['case', form(['term', 'of'], ['pattern', '=>'], ['term'])],
  ['try', form(['term', 'handle'], ['prompt', 'PROMPT'], ['pattern', '=>'], ['term'])],
  ['dlet', DLET],
  ['dlet_r', DLET],
  ['alloc', form(['prompt', ':='], ['term', 'in'], ['term'])],
]);

const CLOSERS: ReadonlySet<string> = new Set(') ] ⟩ . = in then else of handle => :='.split(' '));

interface Frame {
  readonly opener: string;
  readonly parts: readonly Part[];
  part: number;
  expecting: Expecting;
}

/** `tokens` run from the start of a statement to the place, without comments. */
export function placeAfter(tokens: readonly Token[]): Place {
  const walk = new Walk(tokens);
  tokens.forEach((token, index) => walk.take(token, index));
  const { frames, top } = walk;
  return { expecting: top.expecting, awaited: frames.map(untilOf).findLast(Boolean) };
}

function untilOf({ parts, part }: Frame): string | undefined {
  return parts[part]?.[1];
}

function frameOf(opener: string, parts: readonly Part[]): Frame {
  return { opener, parts, part: 0, expecting: parts[0]?.[0] ?? 'term' };
}

function isBracket({ opener }: Frame): boolean {
  return OPENING.has(opener);
}

class Walk {
  private readonly root = frameOf('', form(['term']));
  readonly frames = [this.root];

  constructor(private readonly tokens: readonly Token[]) {}

  get top(): Frame {
    return this.frames.at(-1) ?? this.root;
  }

  take(token: Token, index: number): void {
    const { top, frames } = this;
    const kind = token.kind === ']_0' ? ']' : token.kind === '->' ? (untilOf(top) ?? token.kind) : token.kind;
    const parts = FORMS.get(kind);
    if (kind === '==>' || STEP_ARROWS.has(kind)) this.restart('term');
    else if (kind === 'by' && index > 1) this.restart('rule');
    else if (top.expecting === 'rule' || kind === '?') this.restart('step');
    else if (parts) frames.push(frameOf(kind, parts));
    else if (OPENING.has(kind)) this.openBracket(kind);
    else if (kind === ',') this.returnTo(isBracket);
    else if (kind === '|') this.nextArm();
    // The dot of `[^p]_0 D.` ends no part.
    else if (kind === '.' && this.tokens[index - 2]?.kind === ']_0') return;
    else if (kind === untilOf(top) || CLOSERS.has(kind)) this.close(kind, index);
  }

  /** Ends every open form. */
  private restart(expecting: Expecting): void {
    this.frames.length = 1;
    this.root.expecting = expecting;
  }

  private openBracket(kind: string): void {
    const { expecting } = this.top;
    const inside = kind === '[' && expecting === 'command' ? 'target' : expecting;
    this.frames.push(frameOf(kind, form([inside, Object.keys(BRACKETS).find((closer) => BRACKETS[closer] === kind)])));
  }

  /** Ends the forms inside the innermost one of this sort, if there is one. */
  private returnTo(wanted: (frame: Frame) => boolean): Frame | undefined {
    const depth = this.frames.findLastIndex(wanted);
    if (depth >= 0) this.frames.length = depth + 1;
    return this.frames[depth];
  }

  private nextArm(): void {
    const frame = this.returnTo(({ opener, part }) => opener === 'case' && part > 0);
    if (frame) Object.assign(frame, { part: 1, expecting: 'pattern' });
  }

  private close(kind: string, index: number): void {
    const frame = this.returnTo((each) => untilOf(each) === kind);
    if (!frame) return;
    if (isBracket(frame)) {
      this.frames.pop();
      if (frame.expecting === 'target' && this.tokens[index - 1]?.kind !== 'UPPER') this.top.expecting = 'term';
      return;
    }
    frame.expecting = frame.parts[++frame.part]?.[0] ?? 'term';
  }
}
