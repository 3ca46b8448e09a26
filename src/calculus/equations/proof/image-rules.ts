/**
 * βη on CPS images, with the rules that keep data from getting in its way. An operation on unknown data blocks β, so
 * what surrounds it is moved inside, and a test of a prompt's name is decided where its answer is known.
 */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import type { Rules, Site } from '../../semantics/reduction/site';
import { apply, letIn, literal, variable } from '../../terms/build';
import { alphaEquivalent } from '../../terms/equivalence';
import { callOf, withHead } from '../../terms/functions';
import { freshName, renameApart } from '../../terms/substitution';
import { freeNames } from '../../terms/term-properties';
import { sameConstructor } from '../../terms/terms';
import type { Apply, Case, Constructor, If, Let, Node, Term } from '../../terms/terms';
import { boundIn, childAt, children, descendants, isCommand, mapChildren, withChild } from '../../terms/tree';
import { betaEta, isOperation } from '../../translations/cps/equations';
import { helperId } from '../../translations/cps/helpers';

const ENVIRONMENTS = [helperId('extend'), helperId('extendReturn')];
/** A prompt, its continuation, the environment so far, and the prompt that is looked up. */
const LOOK_UP_ARGUMENTS = 4;

export function imageRules(promptTag: Constructor): Rules {
  const isPrompt = (node: Node): boolean => node.kind === 'construct' && sameConstructor(node.tag, promptTag);
  return (node, site) => {
    if (isCommand(node)) return undefined;
    const { declarations } = site.evaluation;
    const call = callOf(node);
    const { head, applications } = call;
    // Such an environment unfolds for ever, so it waits for a look-up, and takes that even in a branch.
    if (head.kind === 'global' && ENVIRONMENTS.includes(head.id) && declarations.isRecursive(head)) {
      const asked = applications.length === LOOK_UP_ARGUMENTS;
      return asked ? { rule: 'unfold', term: withHead(call, declarations.unfold(head)) } : undefined;
    }
    // A prompt and its image are shown differently.
    if (head.kind === 'builtin' && [...descendants(node)].some(isPrompt)) return undefined;
    const decided = node.kind === 'if' ? withTestDecided(node, isPrompt, site) : undefined;
    if (decided) return { rule: 'if', term: decided };
    const moved = node.kind === 'apply' && head.kind !== 'builtin' ? commuted(node, site) : undefined;
    return moved ? { rule: 'let', term: moved } : betaEta(node, site);
  };
}

export function waitsForData(node: Node): node is Let | If | Case {
  return node.kind === 'let' || node.kind === 'if' || node.kind === 'case';
}

/** `k (a + b)` becomes `let v = a + b in k v`, and `(if c then t else u) γ` becomes `if c then t γ else u γ`. */
function commuted({ callee, argument }: Apply, site: Site): Term | undefined {
  const computes =
    argument.kind === 'apply' ||
    argument.kind === 'binary' ||
    argument.kind === 'negate' ||
    argument.kind === 'construct';
  if (!waitsForData(callee)) {
    if (!computes || !isOperation(argument, site)) return undefined;
    if (callee.kind === 'lambda') return letIn(callee.parameter, argument, callee.body);
    const name = freshName('v', (each) => freeNames(callee).has(each));
    return letIn(name, argument, apply(callee, variable(name)));
  }
  const taken = (name: string): boolean => freeNames(argument).has(name);
  let term: Term = callee;
  for (let index = 1; index < children(callee).length; index++) {
    for (const key of boundIn(term, index).filter(taken)) term = renameApart(term, index, key, taken);
    term = withChild(term, index, apply(childAt(term, index), argument));
  }
  return term;
}

/** A prompt is itself; and where a look-up has passed a binder, it passes the next one of that prompt too. */
function withTestDecided(test: If, isPrompt: (node: Node) => boolean, { evaluation }: Site): Term | undefined {
  const { condition, alternative } = test;
  if (condition.kind !== 'binary' || condition.operator !== '==' || !isPrompt(condition.right)) return undefined;
  if (alphaEquivalent(condition.left, condition.right)) return withChild(test, 0, literal(true));
  const names = freeNames(condition);
  function* visit(node: Node): Recursion<Node> {
    evaluation.work();
    if (node.kind === 'if' && alphaEquivalent(node.condition, condition)) return node.alternative;
    const hides = children(node).some((_, index) => boundIn(node, index).some((name) => names.has(name)));
    return hides ? node : yield* mapChildren(node, visit);
  }
  const rest = names.size > 0 ? recurse(visit(alternative)) : alternative;
  return rest === alternative ? undefined : withChild(test, 2, rest);
}
