/** What a statement's own text says about a name that has no meaning. */
import type { Fix, Span } from '../syntax/spans';
import type { Namespace } from '../scoping/namespaces';
import type { Occurrence } from '../scoping/occurrences';
import { nearest } from './near';

/** A use with no binder or declaration. */
export interface Unknown extends Span {
  readonly name: string;
  readonly namespace: Namespace;
  /** The first argument of a variable, or the term that is sent to a co-variable. */
  readonly operand: Span | undefined;
}

export interface Advice {
  readonly message: string;
  readonly fixes: readonly Fix[];
}

export interface Surroundings {
  /** The namespaces in which the name is bound here. */
  readonly boundAs: readonly Namespace[];
  readonly nearLocal: string | undefined;
  readonly innermostCovariable: string | undefined;
}

export function surroundingsOf({ start, name, namespace }: Unknown, all: readonly Occurrence[]): Surroundings {
  const inScope = all.filter(({ scope }) => scope && scope.start <= start && start < scope.end);
  const alike = inScope.filter((binder) => binder.namespace === namespace).map((binder) => binder.name);
  return {
    boundAs: inScope.filter((binder) => binder.name === name || binder.name === `^${name}`).map((it) => it.namespace),
    // Few co-variables and segments are ever in scope, so even another single letter is a good guess.
    nearLocal: nearest(name, alike, namespace === 'variable' ? 0 : 1),
    innermostCovariable: inScope.findLast((binder) => binder.namespace === 'covariable')?.name,
  };
}

export function replacement({ start, end }: Span, text: string): Fix {
  return { title: `Change to \`${text}\``, edits: [{ start, end, text }] };
}

/** `isBoundAs` knows the top-level names too. */
export function wrongNamespace(
  unknown: Unknown,
  { innermostCovariable = '*' }: Surroundings,
  isBoundAs: (namespace: Namespace) => boolean,
): Advice | undefined {
  const { name, namespace } = unknown;
  if (namespace === 'variable' && isBoundAs('covariable')) {
    const message = `\`${name}\` is a co-variable, not a variable; send it a value with \`mu _. [${name}] …\``;
    return { message, fixes: [jump(unknown)] };
  }
  if (namespace === 'covariable' && isBoundAs('variable')) {
    const message = `\`${name}\` is a variable, not a co-variable; call it as \`${name} …\``;
    return { message, fixes: call(unknown, innermostCovariable) };
  }
  if (namespace === 'constructor' && isBoundAs('segment')) {
    return { message: `\`${name}\` is a segment variable, not a constructor; use it as \`[${name}] …\``, fixes: [] };
  }
  return undefined;
}

function jump({ start, end, name, operand }: Unknown): Fix {
  if (!operand) {
    const text = `(\\x. mu _. [${name}] x)`;
    return { title: `Make a function that sends to \`${name}\``, edits: [{ start, end, text }] };
  }
  const edits = [
    { start, end, text: `(mu _. [${name}]` },
    { start: operand.end, end: operand.end, text: ')' },
  ];
  return { title: `Send the argument to \`${name}\``, edits };
}

function call({ start, end, name, operand }: Unknown, target: string): Fix[] {
  if (!operand) return [];
  const edits = [
    { start, end, text: target },
    { start: operand.start, end: operand.start, text: `${name} (` },
    { start: operand.end, end: operand.end, text: ')' },
  ];
  return [{ title: `Call \`${name}\`, and send its result to \`${target}\``, edits }];
}
