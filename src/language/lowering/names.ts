/** What each use of a name means. */
import { BUILTIN_NAMES, BUILTINS } from '../../calculus/builtins/builtins';
import type { Term } from '../../calculus/terms/terms';
import type { Namespace, Occurrence, Span } from '../workspace/analysis';
import { builtinFeature } from '../checks/calculi';
import { keyOf } from '../scoping/top-level-names';
import type { Entity } from '../scoping/top-level-names';
import type { Token } from '../syntax/scanner';
import type { Context } from './context';

/** Stands for a part that has an error. A statement that holds one never runs. */
export function missing(): Term {
  return { kind: 'placeholder', symbol: 'hole' };
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

const UNKNOWN: Partial<Record<Namespace, (name: string) => string>> = {
  variable: (name) => `\`${name}\` is not defined`,
  constructor: (name) => `no \`data\` statement declares the constructor \`${name}\``,
  covariable: (name) => `the co-variable \`${name}\` has no \`mu ${name}.\` around it`,
  segment: (name) => `the segment variable \`${name}\` has no \`[^p]_0 ${name}.\` around it`,
};

type Meaning = { readonly binder?: Occurrence; readonly entity?: Entity; readonly builtin?: Term };

/** Records the use, and reports it if it has no meaning. `operand` is what the name is given. */
export function resolve(context: Context, token: Token, namespace: Namespace, operand?: Span): Meaning {
  const binder = context.binderOf(token, namespace);
  if (binder) {
    context.occur(token, namespace, { binder });
    return { binder };
  }
  const entity = namespace === 'segment' ? undefined : context.global(keyOf(namespace, token.value), token);
  if (entity) {
    context.occur(token, namespace, { declaration: entity.id });
    if (entity.kind === 'free') checkFree(context, token);
    return { entity };
  }
  const name = namespace === 'variable' ? BUILTIN_NAMES.find((builtin) => builtin === token.value) : undefined;
  context.occur(token, namespace, name && { builtin: true });
  if (name && BUILTINS[name].since !== 'lambda') context.uses(builtinFeature(name), token);
  if (name) return { builtin: { kind: 'builtin', name } };
  const problem = context.error(token, UNKNOWN[namespace]?.(token.value) ?? '');
  context.unknowns.set(problem, { start: token.start, end: token.end, name: token.value, namespace, operand });
  return {};
}

function checkFree(context: Context, token: Token): void {
  const { kind } = context.setting;
  const free = `\`${token.value}\` is declared \`free\``;
  if (kind === 'eval') context.error(token, `${free}, and \`eval\` needs a closed term; use \`reduce\``);
  if (kind === 'def' || kind === 'macro') {
    context.error(token, `${free}, so a \`${kind}\` cannot use it; make it a parameter`);
  }
}

/** A prompt is global unless a pattern or a macro parameter names it. */
export function promptTerm(context: Context, token: Token | undefined, delimits: boolean = false): Term {
  if (!token) return missing();
  const binder = context.binderOf(token, 'prompt');
  context.occur(token, 'prompt', { ...(binder && { binder }), ...(delimits && { delimits }) });
  return context.term({ kind: binder ? 'variable' : 'prompt', name: token.value }, token).term;
}
