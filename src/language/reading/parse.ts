/** From the text of one statement to its syntax tree, or to the message of its first syntax error. */
import type { AstNode } from 'langium';
import type { Root } from '../lowering/statements';
import { DirectParser } from '../syntax/direct-parser';
import { explain } from '../syntax/messages';
import type { SyntaxProblem } from '../syntax/messages';
import { NESTING_LIMIT, tooDeep } from '../syntax/nesting';
import { spanOf } from '../syntax/nodes';
import { nextToken, scan } from '../syntax/scanner';
import type { Token } from '../syntax/scanner';
import type { Span } from '../syntax/spans';
import type { StatementKind } from '../syntax/spellings';
import { explainStep } from '../syntax/step-messages';
import { TreeParser } from '../syntax/tree-parser';
import type { Parsed } from '../syntax/tree-parser';
import { services } from './services';

/** Recovery from an error costs the square of depth and length. Beyond these, the tree ends at the error. */
const RECOVERY_DEPTH = 60;
const RECOVERY_TOKENS = 600;

/** Enough for a constructor with its fields. */
const ITEM_TOKENS = 32;
const MOST_REPAIRS = 8;

let direct: DirectParser | undefined;
/** By whether they recover. They are slow to make, and only an error needs one. */
const parsers = new Map<boolean, TreeParser>();

/** After an error, any part of the tree may be missing, whatever its type says. */
export interface SyntaxTree {
  readonly root: Root | undefined;
  /** Each after its children. */
  readonly nodes: readonly AstNode[];
  readonly problem: SyntaxProblem | undefined;
  /** What was parsed, if it got as far as a tree with no stray character. */
  readonly text?: string;
}

export function parseStatement(kind: StatementKind, text: string): SyntaxTree {
  if (kind !== 'stray') return parse(text, 'Statement');
  const { kind: first, end, value } = nextToken(text, 0) ?? { kind: '', end: 0, value: '' };
  const message = first === 'ERROR' ? value : 'expected a statement, such as `eval 1 + 2` or `def f x = x`';
  return refused({ start: 0, end: text.startsWith('/*') ? 2 : end }, message);
}

export function parse(text: string, rule: 'Statement' | 'Term'): SyntaxTree {
  const scanned = scan(text);
  const tokens = scanned.filter(isCode);
  const excess = tooDeep(tokens, NESTING_LIMIT);
  if (excess) {
    return refused(excess, `this is nested more than ${NESTING_LIMIT} deep; name some of its parts with \`def\``);
  }
  const parsed =
    parseCorrect(tokens, rule) ??
    parseTokens(tokens, rule, tokens.length <= RECOVERY_TOKENS && !tooDeep(tokens, RECOVERY_DEPTH));
  if (!parsed) {
    // Too deep for Langium's parser on this stack, but the other one knows where it stopped.
    const { index, wanted } = directParser().stop;
    const problem = lexicalErrorBefore(tokens[index], scanned) ?? explain(wanted, { text, tokens, index });
    return { root: undefined, nodes: [], problem };
  }
  const { nodes, error } = parsed;
  const root = parsed.root as Root;
  const found = error ? tokens.findIndex(({ start }) => start === error.offset) : -1;
  const index = found < 0 ? tokens.length : found;
  if (error) addLaterItems(root, tokens);
  const lexical = lexicalErrorBefore(tokens[index], scanned);
  if (lexical) return { root, nodes, problem: lexical };
  const stop = { text, tokens, index };
  const problem = error ? (explainStep(error.wanted, stop) ?? explain(error.wanted, stop)) : misshapen(nodes);
  return { root, nodes, problem, text };
}

/** The scanner's first error, unless the parser `stopped` ahead of it. */
function lexicalErrorBefore(stopped: Token | undefined, scanned: readonly Token[]): SyntaxProblem | undefined {
  const error = scanned.find(({ kind }) => kind === 'ERROR');
  if (!error || error.start >= (stopped?.start ?? Infinity)) return undefined;
  return { start: error.start, end: error.end, message: error.value };
}

/** Reads on after an error in a `data` or `free` statement, or each use of its later names would be an error too. */
function addLaterItems(root: Root, tokens: readonly Token[]): void {
  const items: AstNode[] | undefined =
    root.$type === 'Data' ? root.variants : root.$type === 'Free' ? root.items : undefined;
  let { end } = spanOf(items?.at(-1) ?? root);
  for (const [index, { kind, start }] of items ? tokens.entries() : []) {
    if (start < end || (root.$type === 'Data' ? kind !== 'UPPER' : !['NAME', 'UPPER', '['].includes(kind))) continue;
    const item = parseTokens(
      tokens.slice(index, index + ITEM_TOKENS),
      root.$type === 'Data' ? 'Variant' : 'FreeItem',
      true,
    );
    if (item && items?.push(item.root)) ({ end } = spanOf(item.root));
  }
}

/** The tree of an unfinished statement. A token that does not fit is left out, so that the text's end is reached. */
export function parseUnfinished(text: string): Parsed | undefined {
  let tokens = scan(text).filter(isCode);
  if (tooDeep(tokens, NESTING_LIMIT)) return undefined;
  for (let repairs = 0; ; repairs++) {
    const parsed = parseCorrect(tokens, 'Statement') ?? parseTokens(tokens, 'Statement', false);
    const misfit = tokens.findIndex(({ start }) => start === parsed?.error?.offset);
    if (misfit < 0 || repairs === MOST_REPAIRS) return parsed;
    tokens = tokens.toSpliced(misfit, 1);
  }
}

function isCode({ kind }: Token): boolean {
  return kind !== 'COMMENT' && kind !== 'ERROR';
}

/** The keyword and name of a `def` or `macro`. The rest of its text is not even scanned. */
export function parseHeading(kind: 'def' | 'macro', text: string): AstNode | undefined {
  const tokens: Token[] = [];
  for (let token = nextToken(text, 0); token; token = nextToken(text, token.end)) {
    if (token.kind !== 'COMMENT' && tokens.push(token) === 2) break;
  }
  const rule = kind === 'def' ? 'DefHeading' : 'MacroHeading';
  return (parseCorrect(tokens, rule) ?? parseTokens(tokens, rule, true))?.root;
}

/** Makes the parser that the first syntax error would otherwise wait for. */
export function prepareForErrors(): void {
  parseTokens(scan('eval ('), 'Statement', true);
}

function directParser(): DirectParser {
  return (direct ??= new DirectParser(services()));
}

/** Nothing if the tokens have an error. */
function parseCorrect(tokens: readonly Token[], rule: string): Parsed | undefined {
  return directParser().parse(tokens, rule);
}

/** Nothing if the host's stack overflows. */
function parseTokens(tokens: readonly Token[], rule: string, recovers: boolean): Parsed | undefined {
  const parser = parsers.get(recovers) ?? new TreeParser(services(recovers));
  // A parser that has thrown stays corrupt, so it is put back only after it returns.
  parsers.delete(recovers);
  try {
    const parsed = parser.parse(tokens, rule);
    parsers.set(recovers, parser);
    return parsed;
  } catch {
    return undefined;
  }
}

function misshapen(nodes: readonly AstNode[]): SyntaxProblem | undefined {
  const [first] = services().validation.ValidationRegistry.run('shapes', nodes);
  if (!first) return undefined;
  const { start, end, message, fixes } = first;
  return { start, end, message, ...(fixes && { fixes }) };
}

function refused({ start, end }: Span, message: string): SyntaxTree {
  return { root: undefined, nodes: [], problem: { start, end, message } };
}
