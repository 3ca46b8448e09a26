/** The rules that do not involve control. They are the same for the machine and for the reduction theory. */
import { present } from '../algorithms/recursion';
import { literal } from '../terms/build';
import { arityOf, callOf, isNamed, withHead } from '../terms/functions';
import { match } from '../terms/patterns';
import { substitute } from '../terms/substitution';
import type { Apply, Binary, Case, Node, Pattern, Term } from '../terms/terms';
import { callBuiltin } from './builtin-call';
import type { Blocked, Computed } from './computed';
import type { Effects } from './effects';
import type { Evaluation } from './evaluation';
import { Stuck } from './faults';
import { operate } from './primitives';

/** One step on a term whose strict parts are values. */
export function compute(term: Term, effects: Effects, evaluation: Evaluation): Computed | Blocked {
  const { faults, declarations } = evaluation;
  switch (term.kind) {
    case 'global':
    case 'recursive':
      return { rule: 'unfold', term: declarations.unfold(term) };
    case 'apply':
      return application(term, effects, evaluation);
    case 'let':
      return binding('let', term, term.pattern, term.value, term.body, evaluation);
    case 'case':
      return selection(term, evaluation);
    case 'binary':
      return operation(term, evaluation);
    case 'if': {
      const truth = truthOf(term.condition);
      if (truth === undefined) return () => faults.condition(term, term.condition);
      return { rule: 'if', term: truth ? term.consequent : term.alternative };
    }
    case 'negate':
      if (term.operand.kind !== 'literal' || typeof term.operand.value !== 'bigint') {
        return () => faults.negation(term, term.operand);
      }
      return { rule: '-', term: literal(-term.operand.value) };
    case 'construct':
      return () => faults.tail(term, present(term.fields[1]));
    default:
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

/** (λx. t) V → t{V/x} */
function application(term: Apply, effects: Effects, evaluation: Evaluation): Computed | Blocked {
  const { callee, argument } = term;
  if (callee.kind === 'lambda') return binding('beta', callee, callee.parameter, argument, callee.body, evaluation);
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
): Computed | Blocked {
  const matched = match(pattern, value);
  if (matched.kind !== 'matched') return () => faults.mismatch(at, pattern, value);
  return { rule, term: substitute(body, matched.bindings) };
}

function selection(term: Case, { faults }: Evaluation): Computed | Blocked {
  for (const { pattern, body } of term.arms) {
    const matched = match(pattern, term.subject);
    if (matched.kind === 'matched') return { rule: 'case', term: substitute(body, matched.bindings) };
    if (matched.kind === 'unknown') break;
  }
  return () => faults.noArm(term, term.subject);
}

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
