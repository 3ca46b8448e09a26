/**
 * The general form of a source step. Nothing is known of any operator: its rule is found by taking the same step again
 * on a term in which the values are `V` and the context is `E`.
 */
import { present } from '../../algorithms/recursion';
import { render } from '../../printing/layout';
import { symbol } from '../../printing/words';
import { TRY } from '../../program/sugar';
import type { Evaluation } from '../../runtime/evaluation';
import { Stuck } from '../../runtime/faults';
import { initialState } from '../../semantics/machine/step';
import { apply, delimit, lambda, variable } from '../../terms/build';
import { callOf } from '../../terms/functions';
import type { Named } from '../../terms/functions';
import { isPrompt } from '../../terms/patterns';
import { isValue } from '../../terms/term-properties';
import type { MacroUse, Term } from '../../terms/terms';
import { formOfRule } from '../rule-forms';
import { contextChangesOf } from './context-changes';
import { plainTerm } from '../plain-terms';
import type { SketchedStride } from './sketches';
import {
  absorbingMacro,
  calleeOf,
  callsOperator,
  settleSource,
  sourceStride,
  steppingMacro,
  takesBinder,
} from './source-steps';
import type { Stride } from './source-steps';
import { focusOf, focusOnBinder } from './stepping';
import type { Focus } from './stepping';
import { wholeTerm } from './whole-term';

const FORM_CHARACTERS = 400;

export function formOfStride(focus: Focus, taken: SketchedStride, evaluation: Evaluation): string {
  const { form: sides, stride = taken } = taken.guess ?? {};
  if (sides) return sides.map((side) => line(side, evaluation)).join(` ${symbol('|->', evaluation.printer.notation)} `);
  const { node } = focus;
  const callee = calleeOf(node);
  const macro = steppingMacro(focus, evaluation);
  if (macro) return derived(() => schematic(macro, namer()), stride, evaluation) ?? macroEquation(macro, evaluation);
  if (!callee) return formOfRule(present(stride.landed.rule), evaluation);
  const operator = callsOperator(node, evaluation);
  // A `V` stands for the binder's λ too, so the general form stops short of that β.
  const through = stride.through.filter(({ control }) => !('term' in control && takesBinder(control.term, focus)));
  const form =
    operator && derived(() => operatorInContext(focus, stride, evaluation), { ...stride, through }, evaluation);
  if (!form) return equation(callee, evaluation);
  return through.length < stride.through.length ? `${form}, and then the beta of that function` : form;
}

/** Replaces each value but a prompt with the next of V1, V2, … */
type Namer = (term: Term) => Term;

function namer(): Namer {
  let used = 0;
  return (term) => (isPrompt(term) ? term : { kind: 'placeholder', symbol: 'value', name: `V${String(++used)}` });
}

function schematic(use: MacroUse, name: Namer, running?: () => Term): Term {
  const hole = running ? use.operands.findLastIndex((operand) => !isValue(operand)) : -1;
  const operands = use.operands.map((operand, index) => {
    if (running && index === hole) return running();
    return use.id === TRY && operand.kind === 'lambda' && index === 2
      ? lambda('x', apply(name(operand), variable('x')))
      : name(operand);
  });
  return { ...use, operands, marks: undefined };
}

function operatorInContext(focus: Focus, { through }: Stride, evaluation: Evaluation): Term {
  const name = namer();
  const { head, applications } = callOf(focus.node as Term);
  const call = (): Term =>
    apply(
      { kind: 'placeholder', symbol: 'context', name: 'E' },
      apply(head, ...applications.map(({ argument }) => name(argument))),
    );
  const { found } = contextChangesOf(through);
  const onBinder = found && focusOnBinder(focus, found);
  if (!found || !onBinder) return call();
  const use = absorbingMacro(onBinder, evaluation);
  return use ? schematic(use, name, call) : delimit(found.binder.prompt, call());
}

/** `undefined` where the step depends on what the values are. */
function derived(make: () => Term, actual: Stride, evaluation: Evaluation): string | undefined {
  const before = make();
  try {
    const start = settleSource(initialState(before), evaluation);
    const { rule, landed, through } = sourceStride(start, evaluation);
    if (rule !== actual.rule || through.length !== actual.through.length) return undefined;
    const arrow = symbol('|->', evaluation.printer.notation);
    const text = `${line(before, evaluation)} ${arrow} ${line(wholeTerm(present(focusOf(landed.control))), evaluation)}`;
    return text.includes('V2') ? text : text.replaceAll(/\bV1\b/g, 'V');
  } catch (error) {
    if (error instanceof Stuck) return undefined;
    throw error;
  }
}

function line(term: Term, evaluation: Evaluation): string {
  return evaluation.printer.brief(term, true, FORM_CHARACTERS, (node) => plainTerm(node, evaluation));
}

function equation(named: Named, { declarations, printer }: Evaluation): string {
  const body = named.kind === 'global' ? declarations.definition(named.id).body : named.body;
  return render(printer.syntax().equation(named.name, body), Infinity, FORM_CHARACTERS).text;
}

function macroEquation(use: MacroUse, { declarations, printer }: Evaluation): string {
  const { parameters, body } = declarations.macro(use.id);
  const syntax = printer.syntax();
  const doc = [syntax.term({ ...use, operands: parameters.map(variable), marks: undefined }), ' = ', syntax.term(body)];
  return use.id === TRY
    ? 'try t handle ^e x => u = case (mu_0 ^e. [^e] OK t) of OK v => v | Exn x => u, and any other Exn goes on outward'
    : render(doc, Infinity, FORM_CHARACTERS).text;
}
