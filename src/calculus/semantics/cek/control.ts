/**
 * The transitions that move the continuation. As in the slides' machines, a μ and its command are one transition, so no
 * state holds a command. Numbers are those of the rules in §3 of Felleisen's paper.
 */
import { chainItems, present } from '../../algorithms/recursion';
import type { Evaluation } from '../../runtime/evaluation';
import { HOLE } from '../../terms/build';
import { framesAlong } from '../../terms/frames';
import { withCommand, withTerm } from '../../terms/parts';
import { substitute } from '../../terms/substitution';
import type { Binder, Capture, Command, Mu, Send, Term } from '../../terms/terms';
import { coKey, withChild } from '../../terms/tree';
import { answers, plugStack, promptOf, pushFrames, samePrompt } from '../machine/state';
import type { Binding, Meta, Request } from '../machine/state';
import { capturedSegment, capturedStack, close, EMPTY, environmentFor, opened } from './closures';
import type { Environment } from './closures';
import { evaluating, returning } from './state';
import type { Continuation, Control, Transition } from './state';

/** ⟨μα. [q] t, e, K, S⟩ ⇝ ⟨t, e′, q{e′}, S⟩, where e′ is e[α ↦ K] (the slides) */
export function bindCoVariable(mu: Mu, outer: Environment, rest: Continuation, evaluation: Evaluation): Transition {
  const environment = environmentFor(mu.command, outer, new Map([[coKey(mu.name), capturedStack(rest.stack)]]));
  return obey({ move: 'mu', steps: 1 }, mu.command, environment, rest.meta, evaluation);
}

/** ⟨#t, e, K⟩ ⇝ ⟨t, e, mark · K⟩ (8), and ⟨μt̂p. [q] t, e, K, S⟩ ⇝ ⟨t, e, q{e}, S[t̂p ↦ K]⟩ (the slides) */
export function pushMark(code: Binder, environment: Environment, rest: Continuation, run: Evaluation): Transition {
  const { stack, meta } = rest;
  const prompt = close(code.prompt, environment);
  // As on the λμ̂₀ machine, this lets a loop of `control` run in constant space.
  if (code.keyword === 'mu_r' && !stack.frames && samePrompt(promptOf(stack.end), prompt))
    return obey({ move: 'mu_r', steps: 1 }, code.command, environment, meta, run);
  const binder = { ...withCommand(code, stack.end), prompt };
  return obey({ move: 'mark', steps: 0 }, code.command, environment, { head: { binder, stack }, tail: meta }, run);
}

/** Carries out the command of a binder. Each `[Δ]` in front appends its marks and frames, as (11) does. */
function obey(
  { move, steps }: Required<Pick<Transition, 'move' | 'steps'>>,
  whole: Command,
  environment: Environment,
  outer: Meta,
  evaluation: Evaluation,
): Transition {
  let [command, meta] = [whole, outer];
  for (; command.kind === 'reinstate'; command = command.command) {
    const bound = environment.get(coKey(command.segment));
    if (bound?.kind !== 'context' || !('segment' in bound)) throw evaluation.faults.freeName(command, command.segment);
    const bindings = chainItems(bound.segment);
    evaluation.work(bindings.length);
    meta = appended(bindings.map(restored), meta);
  }
  return command.kind === 'send'
    ? { move, steps, control: send(command, environment, meta, evaluation) }
    : { move: 'capture', steps: steps + 1, control: capture(command, environment, meta, evaluation) };
}

/** q{e} in the slides' rules: the continuation that e has for a co-variable, or else the co-term alone. */
function send(command: Send, environment: Environment, meta: Meta, evaluation: Evaluation): Control {
  const { target, term } = command;
  const bound = target.kind === 'static' ? environment.get(coKey(target.name)) : undefined;
  if (bound?.kind !== 'context' || !('stack' in bound)) {
    const end = substitute(withTerm(command, HOLE), environment) as Send;
    return evaluating(opened(term, environment), { stack: { frames: undefined, end }, meta });
  }
  const { frames, end } = bound.stack;
  // By name, a field of the answer is forced only once the program has ended, so the jump just puts t in that field.
  if (evaluation.laziness && end.target.kind === 'top' && chainItems(frames).at(-1)?.term.kind === 'construct')
    return send(plugStack(bound.stack, close(term, environment)), EMPTY, meta, evaluation);
  return evaluating(opened(term, environment), { stack: { frames, end: { ...end, restored: true } }, meta });
}

/** Splits the continuation at the prompt's mark, as ⊕ and ⊖ do in (10), and binds Δ to the marks passed (Fig. 62). */
function capture(command: Capture, environment: Environment, meta: Meta, evaluation: Evaluation): Control {
  const request = withChild(command, 0, close(command.prompt, environment));
  const [passed, found] = search(request, meta, evaluation);
  if (!found) throw evaluation.faults.unboundCapture(substitute(request, environment), request.prompt);
  const segment = new Map([[coKey(command.segment), capturedSegment(appended(passed, undefined))]]);
  const inner = environmentFor(command.body, environment, segment);
  return evaluating(opened(command.body, inner), { stack: found.head.stack, meta: found.tail });
}

/** ⟨ret V, mark · K⟩ ⇝ ⟨ret V, K⟩ (9), or the end of the program. The stack has no frames left. */
export function leaveStack(value: Term, rest: Continuation, steps: number, evaluation: Evaluation): Transition {
  const { faults, laziness } = evaluation;
  const { stack, meta } = rest;
  const request = withTerm(stack.end, value);
  if (request.target.kind === 'static') throw faults.freeName(request, request.target.name);
  if (request.target.kind === 'dynamic') {
    const [, found] = search(request, meta, evaluation);
    if (!found) throw faults.unboundReturn(request, present(promptOf(request)), value);
    return { move: 'return', steps: 1, control: returning(value, { stack: found.head.stack, meta: found.tail }) };
  }
  if (meta) return { move: 'end', steps: 1, control: returning(value, { stack, meta: undefined }) };
  const unforced = laziness?.unforced(value, steps);
  if (!unforced) return { move: 'unload', control: { phase: 'done', value: laziness?.forPrinting(value) ?? value } };
  const [frames, field] = framesAlong(value, unforced);
  return { move: 'force', control: evaluating(opened(field), { stack: pushFrames(stack, frames), meta }) };
}

/** The marks that do not answer, innermost first, and the rest from the one that does. */
function search(request: Request, meta: Meta, evaluation: Evaluation): [passed: Binding[], found: Meta] {
  const passed: Binding[] = [];
  let link = meta;
  for (; link && !answers(link.head, request); link = link.tail) passed.push(link.head);
  evaluation.work(passed.length);
  return [passed, link];
}

function appended(bindings: readonly Binding[], meta: Meta): Meta {
  return bindings.reduceRight<Meta>((tail, head) => ({ head, tail }), meta);
}

function restored({ binder, stack: { frames, end } }: Binding): Binding {
  return { binder: { ...binder, restored: true }, stack: { frames, end: { ...end, restored: true } } };
}
