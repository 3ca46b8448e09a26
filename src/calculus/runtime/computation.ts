/**
 * The rules that do not involve control, shared by the machines and the reduction theory. β is Downen and Ariola's.
 * The others are lmu's own, for the data and definitions that the paper leaves out.
 */
import { present } from '../algorithms/recursion';
import { literal } from '../terms/build';
import { arityOf, callOf, isNamed, withHead } from '../terms/functions';
import { match } from '../terms/patterns';
import { substitute } from '../terms/substitution';
import type { Apply, Binary, Case, If, Lambda, Let, Negate, Node, Pattern, Term } from '../terms/terms';
import { callBuiltin } from './builtin-call';
import type { Blocked, Computed } from './computed';
import type { Effects } from './effects';
import type { Evaluation } from './evaluation';
import { Stuck } from './faults';
import { operate } from './primitives';

/** A step whose term still has the variables that it binds. */
export interface Unsubstituted extends Computed {
  readonly bindings?: ReadonlyMap<string, Term>;
}

/** One step on a term whose strict parts are values. */
export function compute(term: Term, effects: Effects, evaluation: Evaluation): Computed | Blocked {
  const computed = computeUnsubstituted(term, effects, evaluation);
  if (typeof computed === 'function' || !computed.bindings) return computed;
  return { rule: computed.rule, term: substitute(computed.term, computed.bindings) };
}

/** The same, for a machine that keeps bindings in an environment. */
export function computeUnsubstituted(term: Term, effects: Effects, evaluation: Evaluation): Unsubstituted | Blocked {
  const { faults, declarations } = evaluation;
  switch (term.kind) {
    case 'global':
    case 'recursive':
      return { rule: 'unfold', term: declarations.unfold(term) };
    case 'apply':
      return application(term, effects, evaluation);
    case 'let':
      return letRule(term, evaluation);
    case 'case':
      return caseRule(term, evaluation);
    case 'binary':
      return operation(term, evaluation);
    case 'if':
      return ifRule(term, evaluation);
    case 'negate':
      return negation(term, evaluation);
    case 'construct':
      return () => faults.tail(term, present(term.fields[1]));
    case 'variable':
    case 'literal':
    case 'prompt':
    case 'builtin':
    case 'lambda':
    case 'mu':
    case 'binder':
    case 'dynamic':
    case 'macro':
    case 'placeholder':
      return () => new Stuck(`no rule applies to ${evaluation.printer.brief(term)}`, term.place);
  }
}

/** Whether a named function takes this argument and waits for more. Its callee and argument are values. */
export function awaitsArguments(term: Apply, { declarations }: Evaluation): boolean {
  const call = callOf(term);
  if (!isNamed(call.head) || call.applications.length >= arityOf(call.head)) return false;
  return match(present(declarations.parameterFor(call)), term.argument).kind === 'matched';
}

function truthOf(term: Term): boolean | undefined {
  return term.kind === 'literal' && typeof term.value === 'boolean' ? term.value : undefined;
}

/** (λx. t) V → t{V/x} (Figs. 10 and 56) */
function beta(callee: Lambda, argument: Term, evaluation: Evaluation): Unsubstituted | Blocked {
  return binding('beta', callee, callee.parameter, argument, callee.body, evaluation);
}

/** let x = V in t → t{V/x} */
function letRule(term: Let, evaluation: Evaluation): Unsubstituted | Blocked {
  return binding('let', term, term.pattern, term.value, term.body, evaluation);
}

/** if true then t else u → t, and if false then t else u → u */
function ifRule(term: If, { faults }: Evaluation): Computed | Blocked {
  const truth = truthOf(term.condition);
  if (truth === undefined) return () => faults.condition(term, term.condition);
  return { rule: 'if', term: truth ? term.consequent : term.alternative };
}

/** -n → the negated integer */
function negation(term: Negate, { faults }: Evaluation): Computed | Blocked {
  const { operand } = term;
  if (operand.kind !== 'literal' || typeof operand.value !== 'bigint') return () => faults.negation(term, operand);
  return { rule: '-', term: literal(-operand.value) };
}

/** f V → t V, where f is defined as t; or β; or a builtin's own rule */
function application(term: Apply, effects: Effects, evaluation: Evaluation): Unsubstituted | Blocked {
  const { callee, argument } = term;
  if (callee.kind === 'lambda') return beta(callee, argument, evaluation);
  if (callee.kind === 'builtin') return callBuiltin(callee, argument, effects, evaluation);
  const call = callOf(term);
  if (!isNamed(call.head)) return () => evaluation.faults.notAFunction(term, callee, argument);
  return { rule: 'unfold', term: withHead(call, evaluation.declarations.unfold(call.head)) };
}

function binding(
  rule: 'beta' | 'let',
  at: Node,
  pattern: Pattern,
  value: Term,
  body: Term,
  { faults }: Evaluation,
): Unsubstituted | Blocked {
  const matched = match(pattern, value);
  if (matched.kind !== 'matched') return () => faults.mismatch(at, pattern, value);
  return { rule, term: body, bindings: matched.bindings };
}

/** case V of … | p => t | … → t{V/p}, for the first p that matches V */
function caseRule(term: Case, { faults }: Evaluation): Unsubstituted | Blocked {
  for (const { pattern, body } of term.arms) {
    const matched = match(pattern, term.subject);
    if (matched.kind === 'matched') return { rule: 'case', term: body, bindings: matched.bindings };
    if (matched.kind === 'unknown') break;
  }
  return () => faults.noArm(term, term.subject);
}

/** V; t → t, the short circuits of `&&` and `||`, and the strict operators */
function operation(term: Binary, evaluation: Evaluation): Computed | Blocked {
  const { operator: rule, left, right } = term;
  if (rule === ';') return { rule, term: right };
  if (rule === '&&' || rule === '||') {
    const truth = truthOf(left);
    if (truth === undefined) return () => evaluation.faults.condition(term, left);
    return { rule, term: truth === (rule === '&&') ? right : left };
  }
  const result = operate(term, evaluation);
  return result ? { rule, term: result } : () => evaluation.faults.operands(term, left, right);
}
